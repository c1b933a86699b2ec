package org.thirring.reports.overview;

import static org.thirring.reports.overview.Observation.CLASS;
import static org.thirring.reports.overview.Observation.FILE;
import static org.thirring.reports.overview.Observation.METHOD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.thirring.reports.overview.ParameterSweep.Curve;

/** Results of one mode that belong together, and the dimensions in which they differ. */
final class Family {
  private static final int CURVES_ON_A_CHART = 6;
  private static final int METHODS_ON_A_CHART = 11;
  private static final int NAMES_IN_A_TITLE = 3;
  private static final Pattern LEADING_WORDS = Pattern.compile("^.*[a-z\\d](?=[A-Z_])");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern NAMES_A_CONTENDER =
      Pattern.compile("(?i).*(strateg|impl|algo|lib|engine|variant).*");

  private final List<Observation> members;
  private final Map<String, Set<String>> varying = new LinkedHashMap<>();
  private final List<String> contenders;

  private Family(List<Observation> members, List<String> by) {
    this.members = members;
    for (Observation member : members) {
      member
          .coordinates()
          .keySet()
          .forEach(name -> varying.putIfAbsent(name, new LinkedHashSet<>()));
    }
    varying.forEach((name, values) -> members.forEach(member -> values.add(member.at(name))));
    varying.values().removeIf(values -> values.size() < 2);
    List<String> chosen = by.stream().filter(varying::containsKey).toList();
    contenders = chosen.isEmpty() ? likelyContenders() : chosen;
  }

  /**
   * One family for each class and mode. Classes that have nothing to compare within themselves form
   * one family, as do all classes when the user compares by class.
   */
  static List<Family> of(List<Observation> all, List<String> by) {
    Function<Observation, List<String>> classAndMode =
        each -> List.of(each.at(CLASS), each.result().key().mode());
    Map<List<String>, Boolean> alone = new LinkedHashMap<>();
    grouped(all, classAndMode)
        .forEach((key, group) -> alone.put(key, new Family(group, by).contenders.isEmpty()));
    return grouped(
            all,
            each ->
                by.contains(CLASS) || alone.getOrDefault(classAndMode.apply(each), false)
                    ? List.of(each.result().key().mode())
                    : classAndMode.apply(each))
        .values()
        .stream()
        .map(group -> new Family(group, by))
        .toList();
  }

  /** Every dimension that is not a number, if the curves stay few; otherwise the likeliest one. */
  private List<String> likelyContenders() {
    List<String> names = varying.keySet().stream().filter(name -> !isNumeric(name)).toList();
    if (names.contains(CLASS)
        || grouped(members, each -> values(each, names)).size() <= CURVES_ON_A_CHART) {
      return names;
    }
    return names.stream()
        .max(
            Comparator.<String, Boolean>comparing(FILE::equals)
                .thenComparing(name -> NAMES_A_CONTENDER.matcher(name).matches())
                .thenComparing(name -> !name.equals(METHOD))
                .thenComparingInt(this::valueCount))
        .stream()
        .toList();
  }

  String benchmark() {
    return varying.containsKey(CLASS) ? "" : members.get(0).at(CLASS);
  }

  String mode() {
    return members.get(0).result().key().mode();
  }

  List<Observation> members() {
    return members;
  }

  /** The numeric dimensions, the one with most values first. */
  List<String> axes() {
    return varying.keySet().stream()
        .filter(name -> isNumeric(name) && !contenders.contains(name))
        .sorted(Comparator.comparingInt(this::valueCount).reversed())
        .toList();
  }

  /** The sweeps along an axis in which some contender has at least two points. */
  List<ParameterSweep> sweeps(String axis) {
    List<String> others = new ArrayList<>(varying.keySet());
    others.removeIf(name -> name.equals(axis) || contenders.contains(name));
    List<Observation> onAxis = members.stream().filter(each -> !each.at(axis).isEmpty()).toList();
    List<ParameterSweep> sweeps = new ArrayList<>();
    Map<String, String> kinds = kindsOfMethod();
    Function<Observation, Map<String, String>> fixed =
        each -> {
          Map<String, String> shared = coordinates(each, others);
          shared.computeIfAbsent(METHOD, unused -> kinds.get(each.at(METHOD)));
          return shared;
        };
    for (List<Observation> group : grouped(onAxis, fixed).values()) {
      List<Curve> curves = new ArrayList<>();
      grouped(group, each -> values(each, contenders))
          .forEach(
              (identity, points) -> {
                Curve curve = new Curve(identity, contender(points.get(0)), new TreeMap<>());
                points.forEach(each -> curve.points().put(Double.valueOf(each.at(axis)), each));
                curves.add(curve);
              });
      if (curves.stream().anyMatch(curve -> curve.points().size() > 1)) {
        sweeps.add(
            new ParameterSweep(benchmark(), mode(), fixed.apply(group.get(0)), axis, curves));
      }
    }
    return sweeps;
  }

  /** Where methods are too many for one chart, sorts them by their last word, as in "*Add". */
  private Map<String, String> kindsOfMethod() {
    Map<String, String> kinds = new LinkedHashMap<>();
    if (contenders.contains(METHOD) && valueCount(METHOD) > METHODS_ON_A_CHART) {
      varying.getOrDefault(METHOD, Set.of()).stream()
          .collect(Collectors.groupingBy(name -> LEADING_WORDS.matcher(name).replaceFirst("*")))
          .forEach(
              (ending, names) ->
                  names.forEach(
                      name -> kinds.put(name, names.size() > 1 ? ending : "other methods")));
    }
    return kinds;
  }

  /** The name of a member among the contenders. */
  String contender(Observation member) {
    return describe(coordinates(member, contenders));
  }

  /** What else sets a member apart. */
  String circumstances(Observation member) {
    List<String> others = new ArrayList<>(varying.keySet());
    others.removeAll(contenders);
    return describe(coordinates(member, others));
  }

  static String describe(Map<String, String> coordinates) {
    return coordinates.entrySet().stream()
        .map(
            each ->
                switch (each.getKey()) {
                  case CLASS -> withoutPackage(each.getValue());
                  case METHOD, FILE -> each.getValue();
                  default -> each.getKey() + "=" + each.getValue();
                })
        .collect(Collectors.joining(", "));
  }

  /** The benchmark that the members share, or else their class, or else their classes. */
  static String subject(List<Observation> members) {
    List<String> methods =
        members.stream().map(each -> each.result().key().shortName()).distinct().toList();
    List<String> classes =
        members.stream().map(each -> withoutPackage(each.at(CLASS))).distinct().toList();
    List<String> names = classes.size() == 1 && methods.size() > 1 ? classes : methods;
    int more = names.size() - NAMES_IN_A_TITLE;
    return String.join(", ", names.subList(0, Math.min(names.size(), NAMES_IN_A_TITLE)))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** The parameters and threads that all members share, as in {@code size=10}. */
  String constants() {
    Map<String, String> shared = new LinkedHashMap<>(members.get(0).coordinates());
    shared.keySet().removeAll(varying.keySet());
    shared.keySet().removeAll(Set.of(CLASS, METHOD, FILE));
    shared.remove(Observation.THREADS, "1");
    return describe(shared);
  }

  static String withoutPackage(String type) {
    return type.substring(type.lastIndexOf('.') + 1);
  }

  private int valueCount(String name) {
    return varying.getOrDefault(name, Set.of()).size();
  }

  private boolean isNumeric(String name) {
    return !List.of(CLASS, METHOD, FILE).contains(name)
        && varying.getOrDefault(name, Set.of()).stream()
            .allMatch(value -> value.isEmpty() || NUMBER.matcher(value).matches());
  }

  private static Map<String, String> coordinates(Observation member, List<String> names) {
    Map<String, String> coordinates = new LinkedHashMap<>();
    names.forEach(name -> coordinates.put(name, member.at(name)));
    coordinates.values().removeIf(String::isEmpty);
    return coordinates;
  }

  private static List<String> values(Observation member, List<String> names) {
    return names.stream().map(member::at).toList();
  }

  private static <K> Map<K, List<Observation>> grouped(
      List<Observation> all, Function<Observation, K> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
