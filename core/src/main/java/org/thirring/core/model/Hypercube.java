package org.thirring.core.model;

import java.util.Arrays;

/** The staggered hopping terms in any number of dimensions. Link a·N + x leaves x along a. */
final class Hypercube {
  private final int[] extents;
  private final int sites;

  Hypercube(int... extents) {
    this.extents = extents.clone();
    this.sites = Arrays.stream(extents).reduce(1, Math::multiplyExact);
  }

  Links links() {
    int[] ends = new int[2 * sites * extents.length];
    for (int link = 0; 2 * link < ends.length; link++) {
      ends[2 * link] = link % sites;
      ends[2 * link + 1] = neighbour(link % sites, link / sites);
    }
    return new Links(sites, ends);
  }

  SparseMatrix fermionMatrix(double mass, double mu) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(sites);
    for (int site = 0; site < sites; site++) {
      matrix.add(site, site, mass);
    }
    addHops(matrix, 0, Math.exp(mu), -Math.exp(-mu));
    for (int direction = 1; direction < extents.length; direction++) {
      addHops(matrix, direction, 1, -1);
    }
    return matrix.build();
  }

  SparseMatrix muDerivative(double mu) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(sites);
    addHops(matrix, 0, Math.exp(mu), Math.exp(-mu));
    return matrix.build();
  }

  private void addHops(SparseMatrix.Builder matrix, int direction, double forward, double back) {
    for (int site = 0; site < sites; site++) {
      int next = neighbour(site, direction);
      int flips = direction == 0 && next < site ? 1 : 0;
      for (int earlier = 0; earlier < direction; earlier++) {
        flips += site / stride(earlier) % extents[earlier];
      }
      double half = flips % 2 == 0 ? 0.5 : -0.5;
      matrix.add(site, next, half * forward).add(next, site, half * back);
    }
  }

  private int neighbour(int site, int direction) {
    int stride = stride(direction);
    int last = extents[direction] - 1;
    return site / stride % extents[direction] == last ? site - last * stride : site + stride;
  }

  private int stride(int direction) {
    int stride = 1;
    for (int earlier = 0; earlier < direction; earlier++) {
      stride *= extents[earlier];
    }
    return stride;
  }
}
