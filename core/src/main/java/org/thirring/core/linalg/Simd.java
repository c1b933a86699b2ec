package org.thirring.core.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Whether the Vector API can be used, and would be fast. */
public final class Simd {
  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && compiledWithFma();

  private Simd() {}

  /**
   * True in a JVM started with {@code --add-modules jdk.incubator.vector}, provided that it has
   * fused multiply-add and its optimising compiler. Without those, plain loops are far faster.
   */
  public static boolean available() {
    return AVAILABLE;
  }

  private static boolean compiledWithFma() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseFMA").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (IllegalArgumentException | LinkageError otherVm) {
      return false;
    }
  }
}
