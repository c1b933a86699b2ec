package org.thirring.core.sampling;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thirring.core.statistics.Estimate;

/**
 * What a simulation found.
 *
 * @param estimates observables by name, in the order in which to show them
 * @param reliable false where a value or its error cannot be trusted; a warning then says why
 */
public record SimulationResult(
    Map<String, Estimate> estimates, boolean reliable, List<String> warnings) {
  public SimulationResult {
    estimates = Collections.unmodifiableMap(new LinkedHashMap<>(estimates));
    warnings = List.copyOf(warnings);
    if (!reliable && warnings.isEmpty()) {
      throw new IllegalArgumentException("an unreliable result must say why");
    }
  }

  /** The observable of that name, such as "condensate" or "density". */
  public Estimate get(String name) {
    Estimate estimate = estimates.get(name);
    if (estimate == null) {
      throw new IllegalArgumentException("no " + name + " among " + estimates.keySet());
    }
    return estimate;
  }
}
