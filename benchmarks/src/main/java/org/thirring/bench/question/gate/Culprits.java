package org.thirring.bench.question.gate;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.Lockstep;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.measure.Turn;
import org.thirring.bench.measure.WarmUp;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.flight.Profile;
import org.thirring.reports.regression.Finding;

/** Records a regression on both sides, to name the methods that grew. */
record Culprits(Engine engine, Timetable timetable, Path out) {
  static final int MOST = 3;
  private static final double SECONDS_EACH = 8;
  private static final double RECORDED_MILLIS = 4000;

  /** The time to set aside for the profiles of so many regressions. */
  static double seconds(int regressions) {
    return SECONDS_EACH * Math.min(MOST, regressions);
  }

  /**
   * Leaves base-RANK.jfr and new-RANK.jfr.
   *
   * @param apart whether the sides must run one after the other
   */
  List<Growth> of(GateCase base, GateCase next, Finding finding, int rank, boolean apart) {
    Path before = out.resolve("base-" + rank + ".jfr");
    Path after = out.resolve("new-" + rank + ".jfr");
    List<Contender> both =
        List.of(
            base.contender(Profile.jvmOptions(before)), next.contender(Profile.jvmOptions(after)));
    boolean shots = next.mode() == Mode.SingleShotTime;
    // Only the shares of methods count, so the sides need no turns: they run as one long warm-up,
    // whose first quarter is left out.
    Pace pace =
        shots
            ? new Tempo(next).opening()
            : Pace.of(1, 1).withWarmUp(new WarmUp(4, RECORDED_MILLIS / 4, 0, 0));
    List<Instant> warm = new ArrayList<>();
    for (List<Contender> forks : apart ? both.stream().map(List::of).toList() : List.of(both)) {
      try (Lockstep lockstep = engine.start(forks, pace.withPatience(timetable.patience(false)))) {
        double seconds =
            lockstep.warmUps(0, 0).stream().skip(1).mapToDouble(Turn::wallSeconds).sum();
        warm.add(Instant.now().minusMillis(shots ? 0 : Math.round(1e3 * seconds)));
        lockstep.play(pace);
        lockstep.finish();
      }
    }
    return Growth.between(
        Profile.read(List.of(before), warm.get(0)),
        Profile.read(List.of(after), warm.get(warm.size() - 1)),
        finding.slowdown());
  }
}
