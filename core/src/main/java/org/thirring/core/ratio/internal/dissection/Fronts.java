package org.thirring.core.ratio.internal.dissection;

import java.util.Arrays;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Eliminator;
import org.thirring.core.linalg.Front;
import org.thirring.core.ratio.internal.Fermions;

/**
 * One step of the elimination: adds parts of the lattice into a front, and reduces it to a block. A
 * step names the sites to keep, then those to lose, which are eliminated if free and dropped if
 * not.
 *
 * <p>A block keeps its rim whether free or not, so that a bond elsewhere does not change it. The
 * exception is a site known to be held from the block's own side, which nobody else will free.
 *
 * <p>Whether a site stays is a toss-up, so the loops over sites do without branches.
 */
final class Fronts {
  static final int NOBODY = -1;

  /** The smallest share of its column that a pivot may have. */
  private static final double THRESHOLD = 0.1;

  final Front front = new Front();
  final Symmetry symmetry;

  /** Smaller pivots are round-off. */
  final double floor;

  /** 1 for a free site, and 0 for an occupied one. */
  final byte[] free;

  /** The leaf whose bond occupies a site, where a proposal has told. */
  final int[] holder;

  private final Terms terms;
  private final boolean[] odd;
  private final Eliminator eliminator;

  /** The row of each site that this step has named, or -1. */
  private final int[] place;

  private int[] places = new int[0];
  private int kept;
  private int firstOdd;
  private int named;

  Fronts(Tree tree, Fermions fermions, Backend backend) {
    odd = tree.graph.odd;
    symmetry = new Symmetry(fermions.matrix, odd);
    terms = new Terms(tree, fermions.matrix, symmetry.signs);
    floor = Math.max(1e-100, Math.sqrt(fermions.zeroBelow()) / 10);
    eliminator = backend.eliminator();
    free = new byte[fermions.sites];
    holder = new int[fermions.sites];
    place = new int[fermions.sites];
  }

  void reset(boolean[] occupied) {
    Arrays.fill(holder, NOBODY);
    for (int site = 0; site < occupied.length; site++) {
      free[site] = (byte) (occupied[site] ? 0 : 1);
    }
  }

  /** Frees those of the sites that are occupied, and occupies the others. */
  void toggle(int[] sites, int count) {
    for (int k = 0; k < count; k++) {
      free[sites[k]] ^= 1;
    }
  }

  /** Starts a step for a block that stands for the inside of a node, or for its outside. */
  void name(Block block, int[] keep, int[] lose, Node node, boolean outside) {
    int count = 0;
    for (int site : keep) {
      int leaf = holder[site];
      int elsewhere = ((leaf - node.id) | (node.end - 1 - leaf)) >> 31;
      int dropped = outside ? elsewhere & ~(leaf >> 31) : ~elsewhere;
      block.sites[count] = site;
      place[site] = count | dropped;
      count += 1 + dropped;
    }
    block.named = count;
    kept = count;
    int evens = count;
    for (int site : lose) {
      int stays = free[site];
      place[site] = count | (stays - 1);
      count += stays;
      evens += odd[site] ? 0 : stays;
    }
    firstOdd = evens;
    named = count;
  }

  /** Fills the named block from two others. */
  void reduce(Block into, Block first, Block second) {
    assemble(first, second);
    eliminate(into, first.log + second.log, first.sign * second.sign);
  }

  /** Fills the named block from a leaf's own entries and another block. */
  void reduce(Block into, Node leaf, Block other) {
    assemble(leaf, other);
    eliminate(into, other.log, other.sign);
  }

  /** Leaves the sum in the front: the named sites, then waiting rows. */
  void assemble(Node leaf, Block other) {
    assemble(other, Complements.NOTHING);
    double[] data = front.data();
    int waste = front.size();
    for (int k = terms.starts[leaf.id], end = terms.starts[leaf.id + 1]; k < end; k++) {
      int row = place[terms.rows[k]];
      int column = place[terms.columns[k]];
      row += (row >> 31) & (waste + 1);
      column += (column >> 31) & (waste + 1);
      data[front.start(row) + column] += terms.values[k];
    }
  }

  /** What is dropped goes to a spare row and column, just outside the front. */
  private void assemble(Block first, Block second) {
    int waste = named + first.size - first.named + second.size - second.named;
    front.clear(waste + 1);
    add(first, named, waste);
    add(second, named + first.size - first.named, waste);
    front.shrink(waste);
    if (symmetry.found && first.size + second.size > 0) {
      fold();
    }
  }

  private void add(Block part, int firstWaiting, int waste) {
    if (places.length < part.size) {
      places = new int[2 * part.size];
    }
    for (int row = 0; row < part.named; row++) {
      int at = place[part.sites[row]];
      places[row] = at + ((at >> 31) & (waste + 1));
    }
    for (int row = part.named; row < part.size; row++) {
      places[row] = firstWaiting + row - part.named;
    }
    part.addTo(front, places, symmetry.found);
  }

  /**
   * Kept and lost sites are each in the tree's order, like a part's. So only entries between the
   * two kinds can have landed above the diagonal.
   */
  private void fold() {
    double[] data = front.data();
    int stride = front.stride();
    int top = front.start(0);
    int lost = kept;
    for (; lost + 4 <= named; lost += 4) {
      int to = front.start(lost);
      for (int k = 0, from = top + lost; k < kept; k++, from += stride) {
        data[to + k] += data[from];
        data[to + stride + k] += data[from + 1];
        data[to + 2 * stride + k] += data[from + 2];
        data[to + 3 * stride + k] += data[from + 3];
      }
    }
    for (; lost < named; lost++) {
      int to = front.start(lost);
      for (int k = 0, from = top + lost; k < kept; k++, from += stride) {
        data[to + k] += data[from];
      }
    }
  }

  private void eliminate(Block into, double log, int sign) {
    if (symmetry.found) {
      eliminator.eliminateSymmetric(front, kept, firstOdd);
    } else {
      eliminator.eliminateUsable(front, kept, THRESHOLD, floor);
    }
    into.store(front, symmetry.found);
    into.log = log + front.log();
    into.sign = sign * front.sign();
  }
}
