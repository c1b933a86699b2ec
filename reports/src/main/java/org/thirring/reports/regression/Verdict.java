package org.thirring.reports.regression;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a comparison concludes about one benchmark, most urgent first. */
public enum Verdict {
  REGRESSION,
  MISSING,
  INCONCLUSIVE,
  IMPROVEMENT,
  ADDED,
  UNCHANGED;

  /** The name in JSON and in reports. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
