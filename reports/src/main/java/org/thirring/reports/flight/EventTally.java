package org.thirring.reports.flight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import jdk.jfr.ValueDescriptor;
import jdk.jfr.consumer.RecordedEvent;
import org.thirring.reports.flight.Profile.Events;
import org.thirring.reports.flight.Profile.HeapReading;

/** Sums up an application's own events, grouped by type and by the values of their text fields. */
final class EventTally {
  private static final Set<String> BUILT_IN =
      Set.of("startTime", "duration", "eventThread", "stackTrace");
  private static final int MOST_GROUPS = 40;

  private record Key(String event, String detail) {}

  private static final class Group {
    private final Map<String, PeakSeries> fields = new TreeMap<>();
    private long count;
    private double seconds;
  }

  private final Map<Key, Group> groups = new HashMap<>();

  void add(RecordedEvent event, double second) {
    StringJoiner detail = new StringJoiner(" ");
    Map<String, Double> numbers = new HashMap<>();
    for (ValueDescriptor field : event.getFields()) {
      Object value = BUILT_IN.contains(field.getName()) ? null : event.getValue(field.getName());
      if (value instanceof Number number) {
        numbers.put(field.getName(), number.doubleValue());
      } else if (value instanceof String || value instanceof Boolean) {
        detail.add(field.getName() + "=" + value);
      }
    }
    Key key = new Key(event.getEventType().getName(), detail.toString());
    if (groups.size() >= MOST_GROUPS && !groups.containsKey(key)) {
      key = new Key(key.event(), "(others)");
    }
    Group group = groups.computeIfAbsent(key, unused -> new Group());
    group.count++;
    group.seconds += event.getDuration().toNanos() / 1e9;
    numbers.forEach(
        (name, value) ->
            group.fields.computeIfAbsent(name, unused -> new PeakSeries()).add(second, value));
  }

  List<Events> events() {
    List<Events> events = new ArrayList<>();
    groups.forEach(
        (key, group) -> {
          Map<String, Double> largest = new TreeMap<>();
          Map<String, List<HeapReading>> traces = new TreeMap<>();
          group.fields.forEach(
              (name, trace) -> {
                largest.put(name, trace.largest());
                traces.put(name, trace.readings());
              });
          events.add(
              new Events(key.event(), key.detail(), group.count, group.seconds, largest, traces));
        });
    events.sort(Comparator.comparing(Events::event).thenComparing(Events::detail));
    return List.copyOf(events);
  }
}
