package org.thirring.core.ratio.internal.ring;

import org.thirring.core.SignedLog;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Slots;

/**
 * The ring's table look-up. A bond splits a run of a + 2 + b free sites into runs of a and b, for
 * the ratio P(a) P(b)/P(a + 2 + b). A move is a removal and then an addition.
 */
public final class Segments implements SiteRatio {
  private final int sites;
  private final RunTable table;
  private final SiteSet members;
  private boolean[] occupied = new boolean[0];
  private int count;

  // The runs that the proposal ends and begins. Length 0 fills a gap: it has q = 1.
  private int ended0;
  private int ended1;
  private int ended2;
  private int begun0;
  private int begun1;
  private int begun2;

  // ∂ ln C/∂m as an unrounded sum of two parts: an odd run adds 1/m, and must leave no trace.
  private double derivative;
  private double derivativeError;

  public Segments(Ring ring) {
    sites = ring.sites();
    table = new RunTable(ring);
    members = new SiteSet(sites);
  }

  @Override
  public void reset(boolean[] flags) {
    occupied = flags;
    members.clear();
    count = 0;
    for (int site : Slots.sitesWhere(flags, true)) {
      members.flip(site);
      count++;
    }
    derivative = 0;
    derivativeError = 0;
    for (int length : RunTable.lengths(flags)) {
      if (table.reduced[length] == 0) {
        throw SiteRatio.zeroWeight();
      }
      addToDerivative(table.massDerivative[length]);
    }
  }

  @Override
  public double propose(SiteList taken, SiteList released) {
    ended0 = ended1 = ended2 = begun0 = begun1 = begun2 = 0;
    double[] q = table.reduced;
    if (released.count == 0) {
      split(taken, count);
      return q[begun1] / (table.lambdaSquared * q[ended0]) * q[begun2];
    }
    if (taken.count == 0) {
      join(released, count - 2);
      return table.lambdaSquared * (q[begun0] / q[ended1]) / q[ended2];
    }
    if (count > released.count) {
      move(taken, released);
    }
    return (q[begun0] / q[ended0]) * (q[begun1] / q[ended1]) * (q[begun2] / q[ended2]);
  }

  private void move(SiteList taken, SiteList released) {
    join(released, count - released.count);
    flip(released);
    split(taken, count - released.count);
    flip(released);
    // Where the bond lands in the run it has just made, that run never exists, and may be zero.
    if (begun0 == ended0) {
      begun0 = 0;
      ended0 = 0;
    }
  }

  private void split(SiteList taken, int others) {
    if (others == 0) {
      ended0 = sites;
      begun1 = sites - 2;
      return;
    }
    int first = taken.get(0);
    int last = taken.get(taken.count - 1);
    begun1 = gap(members.before(first), first);
    begun2 = gap(last, members.after(last));
    ended0 = begun1 + begun2 + taken.count;
  }

  private void join(SiteList released, int others) {
    if (others == 0) {
      begun0 = sites;
      ended1 = sites - 2;
      return;
    }
    int first = released.get(0);
    int last = released.get(released.count - 1);
    ended1 = gap(members.before(first), first);
    ended2 = gap(last, members.after(last));
    begun0 = ended1 + ended2 + released.count;
  }

  private int gap(int from, int to) {
    int gap = to - from - 1;
    return gap + (gap >> 31 & sites);
  }

  private void flip(SiteList list) {
    for (int k = 0; k < list.count; k++) {
      members.flip(list.get(k));
    }
  }

  @Override
  public void accept(SiteList taken, SiteList released) {
    flip(taken);
    flip(released);
    count += taken.count - released.count;
    double[] d = table.massDerivative;
    if (released.count > 0) {
      addToDerivative(d[begun0]);
      addToDerivative(-d[ended1]);
      addToDerivative(-d[ended2]);
    }
    if (taken.count > 0) {
      addToDerivative(d[begun1]);
      addToDerivative(d[begun2]);
      addToDerivative(-d[ended0]);
    }
  }

  private void addToDerivative(double term) {
    double sum = derivative + term;
    double share = sum - derivative;
    derivativeError += (derivative - (sum - share)) + (term - share);
    derivative = sum;
  }

  @Override
  public SignedLog weight() {
    return table.weight(occupied);
  }

  @Override
  public double massDerivative() {
    return count == sites ? 0 : derivative + derivativeError;
  }

  @Override
  public double muDerivative() {
    return 0;
  }
}
