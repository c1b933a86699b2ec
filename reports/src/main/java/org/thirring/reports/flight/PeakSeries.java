package org.thirring.reports.flight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.thirring.reports.flight.Profile.Reading;

/** Values over time in bounded memory: when full, it keeps the larger of each two neighbours. */
final class PeakSeries {
  private static final int CAPACITY = 400;

  private final List<Reading> readings = new ArrayList<>();
  private long stride = 1;
  private long count;

  void add(double second, double value) {
    Reading reading = new Reading(second, value);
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
    return readings.stream().reduce(PeakSeries::larger).map(Reading::value).orElse(Double.NaN);
  }

  List<Reading> readings() {
    return readings.stream().sorted(Comparator.comparingDouble(Reading::second)).toList();
  }

  private static Reading larger(Reading first, Reading second) {
    return second.value() > first.value() || Double.isNaN(first.value()) ? second : first;
  }
}
