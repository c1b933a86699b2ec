package org.thirring.core.ratio.internal.dissection;

import java.util.ArrayList;
import java.util.List;
import org.thirring.core.model.Model;
import org.thirring.core.model.Staggered;

/**
 * Halves a set of edges so that few sites touch both halves. Each candidate gives every site a
 * level, which differs by at most one along an edge, and is cut at its best level. The candidates
 * are distances within the set and, on a built-in lattice, planes.
 *
 * <p>Diagonal planes come first. A diamond has 1/√2 of the rim of a square with as many sites, and
 * so costs a third of the flops.
 */
final class Bisector {
  private final Graph graph;
  private final List<int[]> diagonals = new ArrayList<>();
  private final List<int[]> axes = new ArrayList<>();
  private final int[] distance;
  private final int[] queue;
  private final int[] lowest;
  private final int[] highest;

  /** Equal to the stamp for the edges of the present set. */
  private final int[] member;

  private int stamp;
  private int[] edges = new int[0];
  private int[] sites = new int[0];

  /** The best cut so far: whether each edge goes left, and its cost. */
  private boolean[] left = new boolean[0];

  private double cost;

  Bisector(Model model, Graph graph) {
    this.graph = graph;
    distance = new int[graph.sites];
    queue = new int[graph.sites];
    lowest = new int[graph.sites];
    highest = new int[graph.sites];
    member = new int[graph.first.length];
    if (model instanceof Staggered lattice) {
      addPlanes(lattice.extents());
    }
  }

  /**
   * Diagonal k sums the coordinates, with the k-th negated. Neighbouring families are offset by
   * one, which leaves about as many even as odd sites between them, as pivots need without a mass.
   */
  private void addPlanes(List<Integer> extents) {
    int period = extents.stream().reduce(0, Bisector::gcd);
    int[] sum = new int[graph.sites];
    int stride = 1;
    for (int extent : extents) {
      int[] coordinate = new int[graph.sites];
      for (int site = 0; site < graph.sites; site++) {
        coordinate[site] = site / stride % extent;
        sum[site] += coordinate[site];
      }
      axes.add(coordinate);
      stride *= extent;
    }
    for (int k = 0; k < axes.size() && period > 2; k++) {
      int[] level = new int[graph.sites];
      for (int site = 0; site < graph.sites; site++) {
        int negated = k == 0 && axes.size() == 2 ? 0 : axes.get(k)[site];
        level[site] = Math.floorMod(sum[site] - 2 * negated + k, period);
      }
      diagonals.add(level);
    }
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** Which edges go left, or no flag at all where every cut has most of the sites on it. */
  boolean[] halve(int[] set, int[] itsSites, int depth) {
    edges = set;
    sites = itsSites;
    left = new boolean[0];
    cost = 0.75 * sites.length;
    for (int k = 0; k < diagonals.size(); k++) {
      consider(diagonals.get((k + depth) % diagonals.size()));
    }
    axes.forEach(this::consider);
    stamp++;
    for (int edge : edges) {
      member[edge] = stamp;
    }
    int start = sites[0];
    // On a lattice, distances serve only to part pieces that do not touch.
    for (int search = axes.isEmpty() ? 3 : 1; search > 0; search--) {
      start = measureFrom(start);
      consider(distance);
    }
    return left;
  }

  /** Breadth first, going on with each piece that was not reached. Returns the last site. */
  private int measureFrom(int start) {
    for (int site : sites) {
      distance[site] = -1;
    }
    queue[0] = start;
    distance[start] = 0;
    int tail = 1;
    int unseen = 0;
    for (int head = 0; head < sites.length; head++) {
      if (head == tail) {
        while (distance[sites[unseen]] >= 0) {
          unseen++;
        }
        distance[sites[unseen]] = distance[queue[head - 1]] + 1;
        queue[tail++] = sites[unseen];
      }
      int site = queue[head];
      for (int k = graph.starts[site]; k < graph.starts[site + 1]; k++) {
        int other = graph.across(graph.touching[k], site);
        if (member[graph.touching[k]] == stamp && distance[other] < 0) {
          distance[other] = distance[site] + 1;
          queue[tail++] = other;
        }
      }
    }
    return queue[sites.length - 1];
  }

  /** An edge has the level of its lower end, or of its higher one where the levels wrap around. */
  private int levelOf(int edge, int[] level) {
    int a = level[graph.first[edge]];
    int b = level[graph.second[edge]];
    return Math.abs(a - b) > 1 ? Math.max(a, b) : Math.min(a, b);
  }

  /** The cost of a cut is its number of sites, raised as its halves differ. */
  private void consider(int[] level) {
    int bottom = Integer.MAX_VALUE;
    int top = 0;
    for (int site : sites) {
      bottom = Math.min(bottom, level[site]);
      top = Math.max(top, level[site]);
      lowest[site] = Integer.MAX_VALUE;
      highest[site] = -1;
    }
    int[] edgesAt = new int[top - bottom + 1];
    for (int edge : edges) {
      int at = levelOf(edge, level) - bottom;
      edgesAt[at]++;
      widen(graph.first[edge], at);
      widen(graph.second[edge], at);
    }
    int[] opening = new int[edgesAt.length];
    for (int site : sites) {
      opening[lowest[site]]++;
      opening[highest[site]]--;
    }
    int best = -1;
    for (int at = 0, below = 0, shared = 0; at < edgesAt.length; at++) {
      below += edgesAt[at];
      shared += opening[at];
      double balance = 4.0 * below * (edges.length - below) / edges.length / edges.length;
      double here = (shared + 1) / (balance * balance);
      if (here < cost * (1 - 1e-9)) {
        cost = here;
        best = at + bottom;
      }
    }
    if (best >= 0) {
      left = new boolean[edges.length];
      for (int k = 0; k < edges.length; k++) {
        left[k] = levelOf(edges[k], level) <= best;
      }
    }
  }

  private void widen(int site, int level) {
    lowest[site] = Math.min(lowest[site], level);
    highest[site] = Math.max(highest[site], level);
  }
}
