package org.thirring.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
  private static final int CAPACITY = 500;

  /** The child JVM: each backend factorises at more sizes than the heap has workspaces for. */
  public static void main(String[] args) {
    for (String name : Backends.names()) {
      SquareMatrix matrix = Backends.named(name).matrix(CAPACITY);
      for (int n = CAPACITY - 7; n <= CAPACITY; n++) {
        matrix.resize(n);
        for (int i = 0; i < n; i++) {
          double[] row = new double[n];
          row[i] = Math.E;
          matrix.setRow(i, row);
        }
        assertThat(Math.round(matrix.factorize())).isEqualTo(n);
      }
    }
  }

  @Test
  void workspacesOfEarlierSizesNeverExhaustTheHeap() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(
                java, "-Xmx24m", "-XX:+UseSerialGC", "-cp", classPath, getClass().getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
  }
}
