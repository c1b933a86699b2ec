package org.thirring.core.ratio;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.thirring.core.linalg.Backends;

/** Every strategy on every backend in every workload. */
final class Contenders {
  private Contenders() {}

  static List<Named<RatioOptions>> all() {
    List<Named<RatioOptions>> all = new ArrayList<>(dense());
    all.add(Named.of("segment", RatioOptions.of(Strategy.SEGMENT)));
    return all;
  }

  /** All that do dense linear algebra, and so exist on every lattice. */
  static List<Named<RatioOptions>> dense() {
    List<Named<RatioOptions>> all = new ArrayList<>();
    for (Strategy strategy : List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE, Strategy.SWITCHING)) {
      for (String backend : Backends.names()) {
        for (Workload workload : Workload.values()) {
          RatioOptions options =
              RatioOptions.of(strategy).withBackend(backend).withWorkload(workload).withDelay(5);
          all.add(Named.of(strategy.label() + " " + backend + " " + workload.label(), options));
        }
      }
    }
    for (String backend : Backends.names()) {
      RatioOptions options = RatioOptions.of(Strategy.DISSECTION).withBackend(backend);
      all.add(Named.of("dissection " + backend, options));
    }
    return all;
  }

  /** One workload, for what does not depend on it. */
  static List<Named<RatioOptions>> updating() {
    return all().stream().filter(c -> c.getPayload().workload() == Workload.UPDATE).toList();
  }
}
