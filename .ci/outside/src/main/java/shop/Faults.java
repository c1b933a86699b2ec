package shop;

import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.infra.Blackhole;

/** Slowdowns of a known size, to wrap around a call: {@code dawdle(System.nanoTime(), call())}. */
final class Faults {
  private static long owedNanos;

  private Faults() {}

  /** Works for a tenth of the time that the call took. */
  static Object dawdle(long start, Object result) {
    long now = System.nanoTime();
    long until = now + (now - start) / 10 + owedNanos;
    for (; now < until; now = System.nanoTime()) {
      Blackhole.consumeCPU(200);
    }
    owedNanos = until - now;
    return result;
  }

  /** Sleeps for 20 ms after every 100 ms of calls. */
  static Object stall(long start, Object result) {
    owedNanos += System.nanoTime() - start;
    if (owedNanos > 100_000_000) {
      owedNanos -= 100_000_000;
      LockSupport.parkNanos(20_000_000);
    }
    return result;
  }
}
