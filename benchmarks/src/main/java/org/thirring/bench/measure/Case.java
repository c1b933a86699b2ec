package org.thirring.bench.measure;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * One benchmark method with one value for each parameter. A parameter that is left out takes its
 * first {@code @Param} value.
 *
 * @param benchmark JMH's name: package, class and method
 */
public record Case(String benchmark, Map<String, String> params) {
  /** Keeps the parameters in the order of their names. */
  public Case {
    Objects.requireNonNull(benchmark);
    params = Collections.unmodifiableMap(new TreeMap<>(params));
  }

  /** A method, so far without parameters. */
  public static Case of(Class<?> type, String method) {
    return new Case(type.getCanonicalName() + "." + method, Map.of());
  }

  /** This case with one parameter set. */
  public Case with(String name, Object value) {
    Map<String, String> changed = new TreeMap<>(params);
    changed.put(name, String.valueOf(value));
    return new Case(benchmark, changed);
  }

  /** The value of a parameter that this case sets. */
  public String param(String name) {
    return Objects.requireNonNull(params.get(name), name);
  }

  /** Whether this is the other's method, with at least its parameters. */
  public boolean includes(Case part) {
    return benchmark.equals(part.benchmark)
        && params.entrySet().containsAll(part.params.entrySet());
  }

  /** Class, method and parameters, such as {@code StepBenchmark.step sites=64}. */
  public String label() {
    int start = benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1;
    StringBuilder text = new StringBuilder(benchmark.substring(start));
    params.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
    return text.toString();
  }
}
