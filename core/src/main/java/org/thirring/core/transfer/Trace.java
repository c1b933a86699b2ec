package org.thirring.core.transfer;

/** Tr T and Tr ∂T/∂m of one real field with |A| up to 1e50, on a ring of any even length. */
public interface Trace {
  /** One pass over the field in O(1) memory: the fastest form for a single field. */
  static Trace singlePass(int sites, double mass) {
    return new SinglePassTrace(sites, mass);
  }

  /** The paper's form, from stored prefix products and running suffix products: O(N) memory. */
  static Trace prefixSuffix(int sites, double mass) {
    return new PrefixSuffixTrace(sites, mass);
  }

  /** ln Tr T. The trace of a real field is positive. */
  double logTrace(double[] field);

  /** Writes ln Tr T to {@code result[0]} and Tr ∂T/∂m / Tr T to {@code result[1]}. */
  void logTraceAndDerivative(double[] field, double[] result);
}
