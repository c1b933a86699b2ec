package org.thirring.core.ratio.internal.dense;

import org.thirring.core.SignedLog;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.SiteList;

/** The determinant of a {@link Source} on a changing set of sites, by one workload. */
interface Minor {
  /** Takes the sites whose flag equals the given value. */
  void reset(boolean[] flags, boolean member);

  double propose(SiteList entering, SiteList leaving);

  void accept();

  SignedLog determinant();

  /** About the norm of the inverse, just after a reset. */
  double inverseSize();

  /** See {@link Source#trace}. */
  double trace(SparseMatrix factor);
}
