package org.thirring.bench.question.gate;

import java.util.List;
import java.util.Map;
import org.thirring.bench.measure.Case;
import org.thirring.reports.results.ResultKey;

/**
 * One benchmark in one mode, with one value for each parameter.
 *
 * @param timing JMH options that the user's own take precedence over
 * @param jvmArgs flags for the forked JVM
 */
record Job(Case target, String mode, Map<String, String> timing, List<String> jvmArgs) {
  ResultKey key() {
    return new ResultKey(target.benchmark(), target.params(), mode, 0);
  }
}
