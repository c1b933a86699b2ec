package org.thirring.bench.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import org.thirring.bench.input.MatrixMarket;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;

/**
 * The model and mean bond density of a tape.
 *
 * @param lattice {@code ring}, extents such as {@code 16x16}, or {@code matrix:} and a hash
 */
public record TapeSpec(String lattice, int sites, double mass, double mu, double density) {
  /** The system property that names the folder of recorded tapes and of the user's matrix. */
  public static final String FOLDER = "thirring.tapes";

  /** The file of the user's matrix within that folder. */
  public static final String MATRIX = "matrix.mtx";

  /**
   * Records the tape into a folder unless it is there, so that forks need only read it.
   *
   * @return false when no chain of this model stays at this density
   */
  public boolean prepare(Path folder) {
    Path file = folder.resolve(fileName());
    if (!Files.exists(file)) {
      TapeRecorder.record(model(folder), density).ifPresent(tape -> tape.write(file));
    }
    return Files.exists(file);
  }

  /** The model; a matrix comes from the folder. */
  public Model model(Path folder) {
    if (lattice.equals("ring")) {
      return new Ring(sites, mass, mu);
    }
    return lattice.startsWith("matrix")
        ? MatrixModel.of(MatrixMarket.read(folder.resolve(MATRIX)))
        : Staggered.parse(lattice, mass, mu);
  }

  /** The model, inside a fork. */
  Model model() {
    return model(Path.of(System.getProperty(FOLDER, ".")));
  }

  /** The prepared tape, or else the same tape recorded now. */
  Tape tape(Model model) {
    String folder = System.getProperty(FOLDER);
    if (folder != null && Files.exists(Path.of(folder, fileName()))) {
      return Tape.read(Path.of(folder, fileName()));
    }
    return TapeRecorder.record(model, density)
        .orElseThrow(() -> new InvalidInputException("no chain stays at bond density " + density));
  }

  private String fileName() {
    // No "+" on strings here: its first use costs each fork tens of milliseconds.
    return String.join(
        "_",
        lattice.replace(':', '-'),
        Integer.toString(sites),
        Double.toString(mass),
        Double.toString(mu),
        Double.toString(density),
        "v1.tape");
  }
}
