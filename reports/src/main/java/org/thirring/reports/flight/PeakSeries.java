package org.thirring.reports.flight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.thirring.reports.flight.Profile.HeapReading;

/** Values over time in bounded memory: when full, it keeps the larger of each two neighbours. */
final class PeakSeries {
  private static final int CAPACITY = 400;

  private final List<HeapReading> readings = new ArrayList<>();
  private long stride = 1;
  private long count;

  void add(double second, double value) {
    HeapReading reading = new HeapReading(second, value);
    if (count++ % stride != 0) {
      int last = readings.size() - 1;
      readings.set(last, larger(readings.get(last), reading));
      return;
    }
    if (readings.size() == CAPACITY) {
      for (int i = 0; i < CAPACITY / 2; i++) {
        readings.set(i, larger(readings.get(2 * i), readings.get(2 * i + 1)));
      }
      readings.subList(CAPACITY / 2, CAPACITY).clear();
      stride *= 2;
    }
    readings.add(reading);
  }

  /** NaN when there is no value. */
  double largest() {
    return readings.stream().reduce(PeakSeries::larger).map(HeapReading::value).orElse(Double.NaN);
  }

  List<HeapReading> readings() {
    return readings.stream().sorted(Comparator.comparingDouble(HeapReading::second)).toList();
  }

  private static HeapReading larger(HeapReading first, HeapReading second) {
    return second.value() > first.value() || Double.isNaN(first.value()) ? second : first;
  }
}
