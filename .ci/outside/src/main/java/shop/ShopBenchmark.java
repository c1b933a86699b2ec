package shop;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Eight benchmarks with JMH's default mode, forks and iterations. */
@State(Scope.Thread)
public class ShopBenchmark {
  private final Shop shop = new Shop();

  @Benchmark
  public Object sortNumbers() {
    return shop.sortNumbers();
  }

  @Benchmark
  public Object sortOrders() {
    return shop.sortOrders();
  }

  @Benchmark
  public Object hashMap() {
    return shop.hashMap();
  }

  @Benchmark
  public Object treeMap() {
    return shop.treeMap();
  }

  @Benchmark
  public Object parseLines() {
    return shop.parseLines();
  }

  @Benchmark
  public Object matchAddresses() {
    return shop.matchAddresses();
  }

  @Benchmark
  public Object buildText() {
    return shop.buildText();
  }

  @Benchmark
  public Object streamCopies() {
    return shop.streamCopies();
  }
}
