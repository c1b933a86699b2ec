package org.thirring.bench.harness.tape;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.thirring.bench.input.MatrixMarket;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;

/**
 * The model and mean bond density of a tape.
 *
 * @param lattice {@code ring}, extents such as {@code 16x16}, or {@code matrix:} and a hash
 */
public record TapeSpec(String lattice, int sites, double mass, double mu, double density) {
  /** The file of the user's matrix within a folder of tapes. */
  public static final String MATRIX = "matrix.mtx";

  private static final String FOLDER = "thirring.tapes";
  private static final String TAKE = "thirring.take";

  /** The JVM flags that give a fork a folder of tapes, and which take of each it replays. */
  public static List<String> flags(Path folder, int take) {
    return List.of("-D" + FOLDER + "=" + folder, "-D" + TAKE + "=" + take);
  }

  /**
   * Records the tape into a folder unless it is there, so that forks need only read it. Takes are
   * independent chains.
   *
   * @return false when no chain of this model stays at this density
   */
  public boolean prepare(Path folder, int take) {
    Path file = folder.resolve(fileName(take));
    if (!Files.exists(file)) {
      TapeRecorder.record(model(folder), density, take).ifPresent(tape -> tape.write(file));
    }
    return Files.exists(file);
  }

  /** The model, inside a fork. */
  public Model model() {
    return model(Path.of(System.getProperty(FOLDER, ".")));
  }

  private Model model(Path folder) {
    if (lattice.equals("ring")) {
      return new Ring(sites, mass, mu);
    }
    return lattice.startsWith("matrix")
        ? MatrixModel.of(MatrixMarket.read(folder.resolve(MATRIX)))
        : Staggered.parse(lattice, mass, mu);
  }

  /** A new kernel at the start of this fork's tape. */
  public Replay replay(RatioOptions options) {
    Model model = model();
    return new Replay(tape(model), options.create(model));
  }

  /** The prepared tape, or else the same tape recorded now. */
  Tape tape(Model model) {
    String folder = System.getProperty(FOLDER);
    int take = Integer.getInteger(TAKE, 0);
    if (folder != null && Files.exists(Path.of(folder, fileName(take)))) {
      return Tape.read(Path.of(folder, fileName(take)));
    }
    return TapeRecorder.record(model, density, take)
        .orElseThrow(() -> new InvalidInputException("no chain stays at bond density " + density));
  }

  private String fileName(int take) {
    return lattice.replace(':', '-')
        + "_"
        + sites
        + "_"
        + mass
        + "_"
        + mu
        + "_"
        + density
        + "_"
        + take
        + ".tape";
  }
}
