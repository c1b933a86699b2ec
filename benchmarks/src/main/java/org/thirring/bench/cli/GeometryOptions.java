package org.thirring.bench.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.MatrixMarket;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import picocli.CommandLine.Option;

/** The options that name a ring, a lattice or a file. */
final class GeometryOptions {
  @Option(names = "--sites", paramLabel = "N", description = "A ring of N sites; N is even.")
  private @Nullable Integer sites;

  @Option(
      names = "--lattice",
      paramLabel = "TxL",
      description = "Staggered fermions instead of the ring, such as 16x16 or 8x8x8.")
  private @Nullable String lattice;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description = "Your own matrix in Matrix Market form, instead of --sites, --mass and --mu.")
  private @Nullable Path matrix;

  private @Nullable Model fromFile;

  /** Null stands for an option that was left out. A file is read once. */
  Model model(@Nullable Double mass, @Nullable Double mu) {
    double m = mass == null ? 1 : mass;
    double chemicalPotential = mu == null ? 0 : mu;
    if (sites != null && lattice == null && matrix == null) {
      return new Ring(sites, m, chemicalPotential);
    }
    if (sites == null && lattice != null && matrix == null) {
      return Staggered.parse(lattice, m, chemicalPotential);
    }
    if (sites != null || lattice != null || matrix == null) {
      throw new InvalidInputException("give exactly one of --sites, --lattice and --matrix");
    }
    if (mass != null || mu != null) {
      throw new InvalidInputException("--matrix replaces --mass and --mu; leave them out");
    }
    if (fromFile == null) {
      fromFile = MatrixModel.of(MatrixMarket.read(matrix));
    }
    return fromFile;
  }
}
