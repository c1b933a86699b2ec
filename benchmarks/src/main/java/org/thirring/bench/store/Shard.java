package org.thirring.bench.store;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thirring.core.InvalidInputException;

/** One machine's part of a run: part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
  private static final int MAX_COUNT = 10_000;
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public Shard {
    if (index < 1 || index > count || count > MAX_COUNT) {
      throw new InvalidInputException(
          "shard "
              + index
              + "/"
              + count
              + " does not exist: I/N needs 1 <= I <= N <= "
              + MAX_COUNT);
    }
  }

  /** Reads the form {@code I/N}. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InvalidInputException("'" + text + "' is not a shard; write I/N, such as 2/8");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /**
   * This shard's units, in their given order. The costliest unit goes first, each to the shard with
   * the least work so far, so every machine arrives at the same division by itself.
   */
  public <T> List<T> select(List<T> units, ToDoubleFunction<T> cost) {
    double[] costs = units.stream().mapToDouble(cost).toArray();
    Integer[] order = IntStream.range(0, costs.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(unit -> -costs[unit]));
    double[] load = new double[count];
    boolean[] mine = new boolean[costs.length];
    for (int unit : order) {
      int lightest = 0;
      for (int shard = 1; shard < count; shard++) {
        if (load[shard] < load[lightest]) {
          lightest = shard;
        }
      }
      load[lightest] += costs[unit];
      mine[unit] = lightest == index - 1;
    }
    return IntStream.range(0, costs.length)
        .filter(unit -> mine[unit])
        .mapToObj(units::get)
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
