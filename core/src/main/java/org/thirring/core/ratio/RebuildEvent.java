package org.thirring.core.ratio;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** For Flight Recorder. Without a recorder no event is made, so nothing is allocated. */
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

  static @Nullable RebuildEvent start(String reason, int size, double residual) {
    if (!FlightRecorder.isInitialized()) {
      return null;
    }
    RebuildEvent event = new RebuildEvent();
    event.reason = reason;
    event.size = size;
    event.residual = residual;
    event.begin();
    return event;
  }

  static void finish(@Nullable RebuildEvent event) {
    if (event != null) {
      event.commit();
    }
  }
}
