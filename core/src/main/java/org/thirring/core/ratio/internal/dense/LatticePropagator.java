package org.thirring.core.ratio.internal.dense;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.Slots;
import org.thirring.core.ratio.internal.dense.Momenta.Kind;

/**
 * G of a built-in lattice in O(N) numbers. G[x, y] depends on y − x alone, but for the factor
 * η_a(x) where that distance is odd along a. Tables span the distances from −L to L, so none wraps.
 */
final class LatticePropagator extends Propagator {
  private final Fermions fermions;
  private final List<Integer> extents;
  private final Momenta momenta;

  /** A distance lies at centre + positions[y] − positions[x]. */
  private final int[] positions;

  private final int centre;

  /** Bit a tells whether coordinate a is odd, and whether η_a is −1. */
  private final byte[] parities;

  private final byte[] etas;
  private final double[] table;
  private final double[] line;
  private final SignedLog determinant;
  private double @Nullable [] byMass;
  private double @Nullable [] byMu;

  private LatticePropagator(Fermions fermions, List<Integer> extents, double mass, double mu) {
    super(fermions.sites);
    this.fermions = fermions;
    this.extents = extents;
    int n = fermions.sites;
    positions = new int[n];
    parities = new byte[n];
    etas = new byte[n];
    for (int site = 0; site < n; site++) {
      for (int axis = 0, rest = site, step = 1; axis < extents.size(); axis++) {
        int coordinate = rest % extents.get(axis);
        positions[site] += coordinate * step;
        etas[site] |= (byte) (Integer.bitCount(parities[site]) % 2 << axis);
        parities[site] |= (byte) (coordinate % 2 << axis);
        rest /= extents.get(axis);
        step *= 2 * extents.get(axis) - 1;
      }
    }
    centre = positions[n - 1];
    line = new double[n];
    momenta = new Momenta(extents, mass, mu);
    table = tabulate(Kind.PROPAGATOR, 1 / fermions.scale);
    requireInverse(fermions.matrix, n - 1, momenta.logDeterminant);
    determinant = new SignedLog(1, momenta.logDeterminant + n * Math.log(fermions.scale));
  }

  static LatticePropagator of(Fermions fermions) {
    if (fermions.model instanceof Staggered lattice) {
      return new LatticePropagator(fermions, lattice.extents(), lattice.mass(), lattice.mu());
    }
    Ring ring = (Ring) fermions.model;
    return new LatticePropagator(fermions, List.of(ring.sites()), ring.mass(), ring.mu());
  }

  private double[] tabulate(Kind kind, double factor) {
    double[] row = momenta.firstRow(kind);
    double[] spread = new double[2 * centre + 1];
    for (int at = 0; at < spread.length; at++) {
      int site = 0;
      boolean backInTime = false;
      for (int axis = 0, rest = at, step = 1; axis < extents.size(); axis++) {
        int extent = extents.get(axis);
        int distance = rest % (2 * extent - 1) - (extent - 1);
        backInTime |= axis == 0 && distance < 0;
        site += Math.floorMod(distance, extent) * step;
        rest /= 2 * extent - 1;
        step *= extent;
      }
      // What vanishes by symmetry is made exactly zero.
      int odd = Integer.bitCount(parities[site]);
      boolean zero = odd > 1 || (odd == 0 && fermions.massless && kind != Kind.BY_MASS);
      spread[at] = zero ? 0 : row[site] * (backInTime ? -factor : factor);
    }
    return spread;
  }

  @Override
  SignedLog determinantOfD() {
    return determinant;
  }

  @Override
  public double get(int row, int column) {
    return get(table, row, column);
  }

  private double get(double[] from, int x, int y) {
    int flipped = Integer.bitCount(etas[x] & (parities[x] ^ parities[y])) & 1;
    return from[centre + positions[y] - positions[x]] * (1 - 2 * flipped);
  }

  @Override
  public void row(int site, Slots slots, double[] into) {
    for (int slot = 0; slot < slots.size; slot++) {
      into[slot] = get(table, site, slots.siteAt[slot]);
    }
  }

  @Override
  public void column(int site, Slots slots, double[] into) {
    for (int slot = 0; slot < slots.size; slot++) {
      into[slot] = get(table, slots.siteAt[slot], site);
    }
  }

  @Override
  public void multiply(Slots slots, double[] x, double[] y) {
    for (int i = 0; i < slots.size; i++) {
      row(slots.siteAt[i], slots, line);
      y[i] = vectors.dot(line, x, slots.size);
    }
  }

  /** Tr(G A) − Tr(W (G A G)[S, S]), for the model's two derivatives A of D. It costs O(n²). */
  @Override
  public double trace(DelayedMatrix inverse, Slots slots, SparseMatrix factor) {
    double[] twice = sandwich(factor == fermions.identity);
    double sum = 0;
    for (int entry = factor.start(0); entry < factor.start(1); entry++) {
      sum += factor.value(entry) * get(factor.column(entry), 0) * fermions.sites;
    }
    SparseVector unit = new SparseVector(1);
    for (int i = 0; i < slots.size; i++) {
      unit.unit(i);
      inverse.combineRows(unit, line);
      for (int j = 0; j < slots.size; j++) {
        sum -= line[j] * get(twice, slots.siteAt[j], slots.siteAt[i]);
      }
    }
    return sum;
  }

  private double[] sandwich(boolean mass) {
    double factor = 1 / fermions.scale / fermions.scale;
    if (mass) {
      byMass = byMass == null ? tabulate(Kind.BY_MASS, factor) : byMass;
      return byMass;
    }
    byMu = byMu == null ? tabulate(Kind.BY_MU, factor) : byMu;
    return byMu;
  }
}
