package org.thirring.bench.openblas;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Eliminator;
import org.thirring.core.linalg.SquareMatrix;

/** The native peer. Its library loads with the first matrix. */
public final class OpenBlasBackend implements Backend {
  private static final Pattern CORE = Pattern.compile("Core: (\\w+)");

  /** For the service loader. */
  public OpenBlasBackend() {}

  @Override
  public String name() {
    return "openblas";
  }

  @Override
  public SquareMatrix matrix(int capacity) {
    return new OpenBlasMatrix(capacity);
  }

  @Override
  public Eliminator eliminator() {
    return new OpenBlasEliminator(this);
  }

  @Override
  public String description() {
    String version =
        org.bytedeco.openblas.presets.openblas.class.getPackage().getImplementationVersion();
    return "OpenBLAS " + version + ", kernels " + ChosenKernels.NAME + ", 1 thread";
  }

  /**
   * The bindings have no call for the kernels that OpenBLAS chose, but it prints them while it
   * loads. So a child JVM loads it, in the environment that benchmark forks get.
   */
  static final class ChosenKernels {
    private static final String NAME = ask();

    private ChosenKernels() {}

    private static String ask() {
      ProcessBuilder child =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              System.getProperty("java.class.path"),
              Loader.class.getName());
      child.environment().remove("OPENBLAS_CORETYPE");
      child.environment().remove("OPENBLAS_L2_SIZE");
      child.environment().put("OPENBLAS_VERBOSE", "2");
      try {
        byte[] printed = child.redirectErrorStream(true).start().getInputStream().readAllBytes();
        Matcher core = CORE.matcher(new String(printed, StandardCharsets.UTF_8));
        return core.find() ? core.group(1) : "unknown";
      } catch (IOException noChild) {
        return "unknown";
      }
    }
  }

  /** The child JVM. */
  static final class Loader {
    private Loader() {}

    public static void main(String[] args) {
      new OpenBlasMatrix(1).resize(1);
    }
  }
}
