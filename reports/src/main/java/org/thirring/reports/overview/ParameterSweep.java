package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/** Contenders measured along one numeric parameter, with everything else held fixed. */
record ParameterSweep(
    String benchmark,
    String mode,
    Map<String, String> fixed,
    String parameter,
    List<Curve> curves) {
  static final int MOST_COMPARED = 20;

  /** A contender, named by its value in each dimension that contenders differ in. */
  record Curve(List<String> identity, String name, NavigableMap<Double, Observation> points) {}

  /** Whether the values are positive and spaced more evenly in their logarithms. */
  boolean logarithmic() {
    double[] values =
        curves.stream()
            .flatMap(curve -> curve.points().keySet().stream())
            .mapToDouble(each -> each)
            .distinct()
            .sorted()
            .toArray();
    double first = values[0];
    double last = values[values.length - 1];
    double middle = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    return first > 0
        && last >= 4 * first
        && (values.length == 2 || middle - first < 0.36 * (last - first));
  }

  List<Observation> members() {
    return curves.stream().flatMap(curve -> curve.points().values().stream()).toList();
  }

  /** Such as "Lists.*Add (kind=a)". */
  String title() {
    Map<String, String> rest = new LinkedHashMap<>(fixed);
    rest.remove(Observation.CLASS);
    String kind = rest.remove(Observation.METHOD);
    String subject = Family.subject(members());
    if (kind != null && !subject.endsWith("." + kind)) {
      subject += (kind.startsWith("*") ? "." : ", ") + kind;
    }
    return rest.isEmpty() ? subject : subject + " (" + Family.describe(rest) + ")";
  }

  boolean tooManyToCompare() {
    return curves.size() > MOST_COMPARED;
  }

  /** The crossings of every two contenders that differ in one dimension. */
  List<Crossing> crossings() {
    List<Crossing> found = new ArrayList<>();
    for (int i = 0; i < curves.size() && !tooManyToCompare(); i++) {
      Curve first = curves.get(i);
      for (Curve second : curves.subList(i + 1, curves.size())) {
        long differences =
            IntStream.range(0, first.identity().size())
                .filter(k -> !first.identity().get(k).equals(second.identity().get(k)))
                .count();
        if (differences == 1) {
          found.addAll(new Duel(this, first, second).crossings());
        }
      }
    }
    return found;
  }
}
