package org.thirring.core.ratio.internal.dense;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** For Flight Recorder. */
@Name("org.thirring.StrategySwitch")
@Label("Strategy Switch")
@Description("The switching strategy changed sides")
@Category("thirring-bench")
@StackTrace(false)
final class SwitchEvent extends Event {
  @Label("To")
  String to = "";

  @Label("Bond Density")
  double bondDensity;
}
