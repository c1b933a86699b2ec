package shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Everyday work on a thousand orders. */
final class Shop {
  private static final Pattern ADDRESS = Pattern.compile("(\\w+)@(\\w+)\\.example");

  record Order(int id, String customer, double price) {}

  private final int[] numbers = new Random(1).ints(10_000).toArray();
  private final List<Order> orders = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  Shop() {
    Random random = new Random(2);
    for (int id = 0; id < 1000; id++) {
      String customer = "user" + random.nextInt(300) + "@host" + random.nextInt(3) + ".example";
      Order order = new Order(id, customer, random.nextInt(100_000) / 100.0);
      orders.add(order);
      lines.add(id + "," + customer + "," + order.price());
    }
  }

  Object sortNumbers() {
    int[] copy = numbers.clone();
    Arrays.sort(copy);
    return copy;
  }

  Object sortOrders() {
    List<Order> copy = new ArrayList<>(orders);
    copy.sort(Comparator.comparing(Order::customer).thenComparingDouble(Order::price));
    return copy;
  }

  Object hashMap() {
    Map<String, Double> totals = new HashMap<>();
    for (Order order : orders) {
      totals.merge(order.customer(), order.price(), Double::sum);
    }
    return totals;
  }

  Object treeMap() {
    Map<Double, Order> byPrice = new TreeMap<>();
    for (Order order : orders) {
      byPrice.put(order.price(), order);
    }
    return byPrice;
  }

  Object parseLines() {
    List<Order> parsed = new ArrayList<>();
    for (String line : lines) {
      String[] cells = line.split(",");
      parsed.add(new Order(Integer.parseInt(cells[0]), cells[1], Double.parseDouble(cells[2])));
    }
    return parsed;
  }

  Object matchAddresses() {
    int letters = 0;
    for (String line : lines) {
      Matcher address = ADDRESS.matcher(line);
      letters += address.find() ? address.end(1) - address.start(1) : 0;
    }
    return letters;
  }

  Object buildText() {
    StringBuilder text = new StringBuilder();
    for (Order order : orders) {
      text.append("<li id=").append(order.id()).append('>').append(order.customer()).append('\n');
    }
    return text.toString();
  }

  Object streamCopies() {
    return orders.stream()
        .map(order -> new Order(order.id(), order.customer(), 0.9 * order.price()))
        .collect(Collectors.groupingBy(order -> order.id() % 16));
  }
}
