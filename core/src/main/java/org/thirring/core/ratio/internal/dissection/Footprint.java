package org.thirring.core.ratio.internal.dissection;

import java.util.List;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;

/** What the strategy costs on a model: from its tree, or at once from a lattice's extents. */
public final class Footprint {
  /** The rims of a lattice's tree, over those of boxes. */
  private static final double DIAGONAL_GAIN = 0.8;

  private final double linear;
  private final double links;
  private double squares;
  private double cubes;
  private double widest;

  Footprint(double sites, double links) {
    this.links = links;
    linear = 250 * sites + 250 * links;
  }

  /** Builds the tree of a user's matrix, and so refuses one that is dense or cannot fit. */
  public static Footprint of(Model model) {
    if (model instanceof Staggered lattice) {
      return ofBoxes(lattice.extents(), lattice.sites());
    }
    return model instanceof Ring
        ? ofBoxes(List.of(model.sites()), model.sites())
        : Tree.of(model).footprint();
  }

  private static Footprint ofBoxes(List<Integer> extents, double sites) {
    Footprint footprint = new Footprint(sites, sites * extents.size());
    double[] box = extents.stream().mapToDouble(Integer::doubleValue).toArray();
    for (double boxes = 2; sites / boxes > 16; boxes *= 2) {
      int longest = 0;
      for (int axis = 0; axis < box.length; axis++) {
        longest = box[axis] > box[longest] ? axis : longest;
      }
      box[longest] /= 2;
      double rim = 0;
      for (int axis = 0; axis < box.length; axis++) {
        rim += box[axis] < extents.get(axis) ? 2 * sites / boxes / box[axis] : 0;
      }
      footprint.add(boxes, DIAGONAL_GAIN * rim);
    }
    return footprint;
  }

  void add(double blocks, double order) {
    squares += blocks * order * order;
    cubes += blocks * order * order * order;
    widest = Math.max(widest, order);
  }

  /** The inside blocks, then the outside ones and a front. */
  public double bytes() {
    return linear + Double.BYTES * (squares + 6 * widest * widest);
  }

  /** The order of the largest front, roughly. */
  public double front() {
    return 1.5 * widest;
  }

  /** A rough time for a sweep at weak coupling, which serves only to choose between strategies. */
  public double nanoseconds() {
    return 100 * links + 1.5 * squares + 0.02 * cubes;
  }
}
