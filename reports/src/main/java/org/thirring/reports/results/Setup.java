package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.List;

/**
 * What a result file says about how a benchmark ran. Unknown text is empty.
 *
 * @param batchSize calls in one operation; 0 where the file gives neither this nor the arguments
 */
public record Setup(
    String jmhVersion, String jdkVersion, String vmName, List<String> jvmArgs, int batchSize) {
  /** For a file that says nothing. */
  public static final Setup UNKNOWN = new Setup("", "", "", List.of(), 0);

  /** Copies the arguments. */
  public Setup {
    jvmArgs = List.copyOf(jvmArgs);
  }

  /** One phrase for each thing that both sides state, and state differently. */
  public List<String> differences(Setup other) {
    List<String> found = new ArrayList<>();
    Environment.differ(found, "JDK", jdkVersion, other.jdkVersion);
    Environment.differ(found, "JVM", vmName, other.vmName);
    Environment.differ(found, "JMH", jmhVersion, other.jmhVersion);
    if (batchSize > 0 && other.batchSize > 0) {
      Environment.differInFlags(found, jvmArgs, other.jvmArgs);
      Environment.differ(found, "batch size", "" + batchSize, "" + other.batchSize);
    }
    return found;
  }
}
