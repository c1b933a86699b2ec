package org.thirring.bench.question;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.thirring.bench.harness.tape.TapeSpec;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.plan.Cases;
import org.thirring.bench.question.plan.ForkJvm;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Results;

/** Takes a heat to the engine, with tapes that no earlier fork of its cases has replayed. */
final class LiveMachine implements Session.Machine {
  private final Engine engine;
  private final JmhArgs user;
  private final Progress progress;
  private final Path tapes;
  private final Set<TapeSpec> unreachable = new HashSet<>();

  LiveMachine(Engine engine, JmhArgs user, Optional<Path> matrix, Progress progress)
      throws IOException {
    this.engine = engine;
    this.user = user;
    this.progress = progress;
    tapes = engine.scratch();
    if (matrix.isPresent()) {
      Files.copy(matrix.get(), tapes.resolve(TapeSpec.MATRIX));
    }
  }

  @Override
  public List<Fork> measure(Heat heat, Results done) {
    int take = heat.cases().stream().mapToInt(done::attempts).max().orElse(0);
    record(heat.cases(), take);
    List<Case> due =
        heat.cases().stream()
            .filter(job -> Cases.tape(job).filter(unreachable::contains).isEmpty())
            .toList();
    // Random, so that the locksteps of different shards stay apart; JSON readers keep 53 bits.
    long id = ThreadLocalRandom.current().nextLong(1, 1L << 53);
    double memory = 1.5 * Runtime.getRuntime().maxMemory();
    List<Fork> forks = new ArrayList<>();
    for (List<Contender> batch :
        heat.batches(due, done, user, TapeSpec.flags(tapes, take), memory)) {
      ForkJvm.checked(() -> engine.measure(batch, heat.pace().overriddenBy(user)))
          .forEach(fork -> forks.add(fork.inLockstep(id)));
    }
    return forks;
  }

  private void record(List<Case> cases, int take) {
    List<TapeSpec> wanted =
        cases.stream()
            .flatMap(job -> Cases.tape(job).stream())
            .distinct()
            .filter(tape -> !unreachable.contains(tape))
            .toList();
    for (TapeSpec tape :
        (wanted.stream().allMatch(each -> each.sites() <= 1024)
                ? wanted.parallelStream()
                : wanted.stream())
            .filter(each -> !each.prepare(tapes, take))
            .toList()) {
      unreachable.add(tape);
      progress.say(
          "warning: no chain on "
              + new Geometry(tape.lattice(), tape.sites(), false).label()
              + " stays at bond density "
              + tape.density()
              + ", so it is left out");
    }
  }
}
