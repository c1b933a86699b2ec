package org.thirring.core.ratio.internal.dense;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** For Flight Recorder. Callers load this class only under a recorder, since loading it is slow. */
@Name("org.thirring.Rebuild")
@Label("Rebuild")
@Description("An inverse was computed afresh")
@Category("thirring-bench")
@StackTrace(false)
final class RebuildEvent extends Event {
  @Label("Reason")
  String reason = "";

  @Label("Matrix Size")
  int size;

  @Label("Residual Before")
  double residual;

  static void record(String reason, int size, double residual, Runnable rebuild) {
    RebuildEvent event = new RebuildEvent();
    event.reason = reason;
    event.size = size;
    event.residual = residual;
    event.begin();
    rebuild.run();
    event.commit();
  }
}
