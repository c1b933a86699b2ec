package org.thirring.reports.results;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What identifies a result.
 *
 * @param params in the file's order, which plays no part in equality
 * @param mode JMH's short name: thrpt, avgt, sample or ss
 * @param threads 0 where the file does not say, as in a text table
 */
public record ResultKey(String benchmark, Map<String, String> params, String mode, int threads) {
  /** Copies the parameters, and gives a benchmark that has moved its current name. */
  public ResultKey {
    if (benchmark.isEmpty() || threads < 0) {
      throw new IllegalArgumentException("a result needs a name and a count of threads");
    }
    benchmark = Renames.current(benchmark);
    params = params.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(params));
  }

  /** Class and method, without the package. */
  public String shortName() {
    return benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
  }

  /** The parameters, as in {@code size=10, kind=a}. */
  public String paramsText() {
    return params.entrySet().stream()
        .map(param -> param.getKey() + "=" + param.getValue())
        .collect(Collectors.joining(", "));
  }

  /** The short name with parameters, and with the threads where there are several. */
  public String label() {
    return shortName()
        + (params.isEmpty() ? "" : " (" + paramsText() + ")")
        + (threads > 1 ? " on " + threads + " threads" : "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ResultKey key
        && benchmark.equals(key.benchmark)
        && params.equals(key.params)
        && mode.equals(key.mode)
        && threads == key.threads;
  }

  /**
   * A map's own hash is a plain sum, under which a grid of numeric parameters collides en masse.
   */
  @Override
  public int hashCode() {
    int hash = Objects.hash(benchmark, mode, threads);
    for (Map.Entry<String, String> param : params.entrySet()) {
      int mixed = (31 * param.getKey().hashCode() + param.getValue().hashCode()) * 0x9E3779B9;
      hash += (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }
    return hash;
  }
}
