package org.thirring.bench.measure;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.util.Utils;

/**
 * What one JVM holds.
 *
 * @param cases they share compiled code, and the first one's {@code @Fork} annotation. Cases of one
 *     method need states of thread scope
 * @param jmhArgs JMH's own options, such as {@code -bm}, {@code -t}, {@code -prof} or {@code -jvm}.
 *     Those for forks and iterations belong to the caller and to {@link Pace}
 * @param flags for the JVM, ahead of those from annotations and options
 */
public record Contender(Project project, List<Case> cases, JmhArgs jmhArgs, List<String> flags) {
  /** Needs at least one case. */
  public Contender {
    if (cases.isEmpty()) {
      throw new IllegalArgumentException("a fork needs a case");
    }
    cases = List.copyOf(cases);
    flags = List.copyOf(flags);
  }

  String jvm() {
    return jmhArgs.options().getJvm().orElse(annotations().getJvm().orElse(Utils.getCurrentJvm()));
  }

  /** As in JMH an option replaces its annotation, but nothing is inherited from the driver. */
  public List<String> jvmArgs() {
    Options given = jmhArgs.options();
    BenchmarkListEntry own = annotations();
    List<String> later = new ArrayList<>();
    later.addAll(given.getJvmArgsPrepend().orElse(own.getJvmArgsPrepend().orElse(List.of())));
    later.addAll(given.getJvmArgs().orElse(own.getJvmArgs().orElse(List.of())));
    later.addAll(given.getJvmArgsAppend().orElse(own.getJvmArgsAppend().orElse(List.of())));
    List<String> all = new ArrayList<>(flags);
    all.removeAll(later);
    all.addAll(later);
    return all;
  }

  private BenchmarkListEntry annotations() {
    return project.entries(cases.get(0).benchmark()).get(0);
  }
}
