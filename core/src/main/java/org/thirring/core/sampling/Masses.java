package org.thirring.core.sampling;

import java.util.List;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;

/**
 * The masses at which a model is walked and measured.
 *
 * <p>Configurations with two unpaired sites have a weight of order m² but a condensate of order
 * 1/m, so they matter however rare they are. A light model is therefore walked at a mass at which
 * about one such pair is present. That chain also passes through the zero weights that could cut
 * the model's own in two. Each measurement is reweighted to the model's mass.
 *
 * @param walked the model that the chain samples
 * @param measured the models whose mean weight is that of the model itself; none without a raise
 * @param bias about the share of bonds that are lost by measuring beside the model's mass
 */
record Masses(Model walked, List<Model> measured, double bias) {
  /** The walking mass off the ring, in units of √(1 + 4U)/N. The overlap is about 1/cosh of it. */
  private static final double RAISED = 2.5;

  /** A model is light below this mass, in the same units. */
  private static final double LIGHT = 1.5;

  /** No lighter matrix is inverted, in the same units. The relative bias is its square at most. */
  private static final double LEAST = 1e-3;

  /** Nor one that is lighter than this against its hops, however large it is. */
  private static final double LEAST_AGAINST_HOPS = 1e-6;

  static Masses of(Model model, double coupling, Updates updates) {
    if (updates == Updates.LOCAL || coupling == 0) {
      return new Masses(model, List.of(), 0);
    }
    if (model instanceof Ring ring) {
      // Nothing cuts the chain of the massless ring.
      double raised = Math.copySign(1.0 / ring.sites(), ring.mass());
      return ring.mass() == 0 || Math.abs(ring.mass()) * ring.sites() >= ModelTraits.LIGHT
          ? new Masses(model, List.of(), 0)
          : new Masses(new Ring(ring.sites(), raised, ring.mu()), List.of(model), 0);
    }
    Hopping hopping = Hopping.of(model);
    double scale = scale(hopping, coupling);
    double raised = RAISED * scale / model.sites();
    double least = Math.max(LEAST * scale / model.sites(), LEAST_AGAINST_HOPS * hopping.unit());
    double bias = Math.pow(least * model.sites() / scale, 2);
    // The scale of a site raises its hops, but not its bonds.
    double hopShare = Math.pow(hopping.unit() / scale, 2);
    Hopping.Mass floor = (mass, site) -> Math.max(mass, raised * (1 + hopShare * (site - 1)));
    if (!hopping.staggered()) {
      // Any weight may vanish, whatever the diagonal holds.
      Model walked = hopping.withMasses((mass, site) -> floor.from(mass + raised / 4, site));
      return new Masses(walked, bothSides(hopping, least), bias);
    }
    if (!isLight(model, coupling)) {
      return new Masses(model, List.of(), 0);
    }
    if (hopping.lightest() > least / 2) {
      return new Masses(hopping.withMasses(floor), List.of(model), 0);
    }
    List<Model> sides = bothSides(hopping, least);
    boolean alike = model instanceof Staggered && hopping.lightest() == 0;
    return new Masses(hopping.withMasses(floor), alike ? sides.subList(0, 1) : sides, bias);
  }

  /** Whether a chain at the model's own mass would hardly ever leave a site unpaired. */
  static boolean isLight(Model model, double coupling) {
    Hopping hopping = Hopping.of(model);
    return hopping.lightest() * model.sites() < LIGHT * scale(hopping, coupling);
  }

  /** About the most that a sector can add to the condensate, which is odd in a staggered mass. */
  static double condensateSize(Model model, double coupling) {
    Hopping hopping = Hopping.of(model);
    double scale = Math.hypot(scale(hopping, coupling), hopping.typicalMass());
    double share = hopping.staggered() ? hopping.typicalMass() * model.sites() / scale / 4 : 1;
    return scale == 0 ? 0 : Math.min(1, share) / scale;
  }

  private static double scale(Hopping hopping, double coupling) {
    return Math.hypot(hopping.unit(), 2 * Math.sqrt(coupling));
  }

  /** Zero weights become small ones, and what is linear in the shift cancels between the two. */
  private static List<Model> bothSides(Hopping hopping, double shift) {
    return List.of(
        hopping.withMasses((mass, site) -> mass + shift * site),
        hopping.withMasses((mass, site) -> mass - shift * site));
  }

  boolean reweights() {
    return !measured.isEmpty();
  }
}
