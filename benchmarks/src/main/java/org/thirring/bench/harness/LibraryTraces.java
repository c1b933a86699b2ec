package org.thirring.bench.harness;

import org.ejml.data.DMatrix2x2;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.fixed.CommonOps_DDF2;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.function.constant.PrimitiveMath;
import org.ojalgo.matrix.store.R064Store;

/**
 * ln Tr T from the libraries' 2×2 products. Each writes to and fro between two matrices, changes
 * one entry of the factor per site, and rescales by a power of two as seldom as our single pass.
 */
final class LibraryTraces {
  private static final int BLOCK = 64;
  private static final double LN2 = Math.log(2);

  private final double mass;
  private final DMatrixRMaj product = new DMatrixRMaj(2, 2);
  private final DMatrixRMaj spare = new DMatrixRMaj(2, 2);
  private final DMatrixRMaj factor;
  private final R064Store storeProduct = R064Store.FACTORY.make(2, 2);
  private final R064Store storeSpare = R064Store.FACTORY.make(2, 2);
  private final R064Store storeFactor = R064Store.FACTORY.make(2, 2);

  LibraryTraces(double mass) {
    OjAlgoUtils.limitThreadsTo(1);
    this.mass = mass;
    factor = new DMatrixRMaj(new double[][] {{mass, 0}, {1, 0}});
    storeFactor.set(0, 0, mass);
    storeFactor.set(1, 0, 1.0);
  }

  private static double hop(double field) {
    return 0.25 * Math.fma(field, field, 1);
  }

  /** The matrices are local, so that escape analysis keeps them in registers. */
  double ejmlFixed(double[] field) {
    DMatrix2x2 total = new DMatrix2x2(1, 0, 0, 1);
    DMatrix2x2 other = new DMatrix2x2();
    DMatrix2x2 site = new DMatrix2x2(mass, 0, 1, 0);
    long exponent = 0;
    for (int start = 0; start < field.length; start += BLOCK) {
      int end = Math.min(field.length, start + BLOCK);
      for (int t = start; t < end; t += 2) {
        site.a12 = hop(field[t]);
        CommonOps_DDF2.mult(total, site, other);
        site.a12 = hop(field[t + 1]);
        CommonOps_DDF2.mult(other, site, total);
      }
      int excess = Math.getExponent(CommonOps_DDF2.trace(total));
      exponent += excess;
      CommonOps_DDF2.scale(Math.scalb(1.0, -excess), total);
    }
    return Math.log(CommonOps_DDF2.trace(total)) + exponent * LN2;
  }

  double ejml(double[] field) {
    CommonOps_DDRM.setIdentity(product);
    long exponent = 0;
    for (int start = 0; start < field.length; start += BLOCK) {
      int end = Math.min(field.length, start + BLOCK);
      for (int t = start; t < end; t += 2) {
        factor.unsafe_set(0, 1, hop(field[t]));
        MatrixMatrixMult_DDRM.mult_small(product, factor, spare);
        factor.unsafe_set(0, 1, hop(field[t + 1]));
        MatrixMatrixMult_DDRM.mult_small(spare, factor, product);
      }
      int excess = Math.getExponent(CommonOps_DDRM.trace(product));
      exponent += excess;
      CommonOps_DDRM.scale(Math.scalb(1.0, -excess), product);
    }
    return Math.log(CommonOps_DDRM.trace(product)) + exponent * LN2;
  }

  /** ojAlgo has no fixed-size type; its stores choose an unrolled 2×2 kernel when they are made. */
  double ojalgo(double[] field) {
    storeProduct.fillAll(0.0);
    storeProduct.fillDiagonal(1.0);
    long exponent = 0;
    for (int start = 0; start < field.length; start += BLOCK) {
      int end = Math.min(field.length, start + BLOCK);
      for (int t = start; t < end; t += 2) {
        storeFactor.set(0, 1, hop(field[t]));
        storeSpare.fillByMultiplying(storeProduct, storeFactor);
        storeFactor.set(0, 1, hop(field[t + 1]));
        storeProduct.fillByMultiplying(storeSpare, storeFactor);
      }
      int excess = Math.getExponent(storeTrace());
      exponent += excess;
      storeProduct.modifyAll(PrimitiveMath.MULTIPLY.by(Math.scalb(1.0, -excess)));
    }
    return Math.log(storeTrace()) + exponent * LN2;
  }

  private double storeTrace() {
    return storeProduct.doubleValue(0, 0) + storeProduct.doubleValue(1, 1);
  }
}
