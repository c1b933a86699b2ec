package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The doubts about one file. Each kind is told once, at its first line, with a count. */
final class Warnings {
  private final String file;
  private final Map<String, String> first = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  Warnings(String file) {
    this.file = file;
  }

  void add(String kind, int line, String message) {
    first.putIfAbsent(kind, file + ", line " + line + ": " + message);
    counts.merge(kind, 1, Integer::sum);
  }

  List<String> all() {
    List<String> all = new ArrayList<>();
    counts.forEach(
        (kind, count) ->
            all.add(first.get(kind) + (count > 1 ? " (and " + (count - 1) + " more)" : "")));
    return all;
  }
}
