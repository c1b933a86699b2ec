package org.thirring.core.sampling.langevin;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.thirring.core.sampling.Samples;

/** The arrays that make up a chain's state and its diagnostics. */
final class Doubles {
  private Doubles() {}

  static void write(DataOutput out, double[]... arrays) throws IOException {
    for (double[] array : arrays) {
      for (double value : array) {
        out.writeDouble(value);
      }
    }
  }

  static void read(DataInput in, double[]... arrays) throws IOException {
    for (double[] array : arrays) {
      for (int i = 0; i < array.length; i++) {
        array[i] = in.readDouble();
      }
    }
  }

  /** The diagnostics of all replicas, added up. */
  static double[] pooled(Samples samples) {
    double[] sum = samples.diagnostics(0);
    for (int replica = 1; replica < samples.replicas(); replica++) {
      double[] own = samples.diagnostics(replica);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += own[i];
      }
    }
    return sum;
  }
}
