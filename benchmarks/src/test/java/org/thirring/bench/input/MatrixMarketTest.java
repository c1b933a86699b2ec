package org.thirring.bench.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.model.SparseMatrix;
import org.thirring.reports.io.BadInputException;

class MatrixMarketTest {
  /** SciPy 1.17's mmwrite wrote these from G, G + Gᵀ and G − Gᵀ. */
  private static final Path SCIPY = Path.of("src/test/resources/matrices");

  private static final double[][] G = {{1, 0.5, 0}, {-0.25, 2, 1e-7}, {3, 0, 0}};

  @ParameterizedTest
  @CsvSource({"general,0", "symmetric,1", "skew,-1"})
  void readsWhatSciPyWrites(String symmetry, int mirror) {
    for (String layout : new String[] {"array", "coordinate"}) {
      SparseMatrix read =
          MatrixMarket.read(SCIPY.resolve("scipy-" + symmetry + "-" + layout + ".mtx"));
      assertThat(read.size()).isEqualTo(3);
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          assertThat(read.get(i, j)).isEqualTo(G[i][j] + mirror * G[j][i]);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mtx array real skew-symmetric;2 2; 0;-0.5; 0;",
        "matrix array real skew-symmetric;2 2;0;-0.5;0",
        "matrix array real skew-symmetric;2 2;-.5",
        "matrix coordinate real skew-symmetric;% Generated 01-Jan-2025;2 2 1;2 1 -0.5;",
        "matrix coordinate real skew-symmetric;2 2 2;1 2 5.0e-1;1 1 0",
        "MATRIX Coordinate Real General;;2\t2\t2;1\t2\t+5D-1;% between;2 1 -0,5;;",
        "matrix coordinate real general;2 2 3;1 2 0.25;2 1 \u22120.5;1 2 0.25"
      })
  void readsDialects(String text) {
    assertThat(dense(parse(text))).isDeepEqualTo(new double[][] {{0, 0.5}, {-0.5, 0}});
  }

  @Test
  void readsIntegersAfterATitleInUtf16(@TempDir Path folder) throws IOException {
    String text =
        "My matrix\r\n%%MatrixMarket matrix array integer symmetric\r\n2 2\r\n1\r\n2\r\n3";
    Path file = Files.writeString(folder.resolve("d.mtx"), text, StandardCharsets.UTF_16);
    assertThat(dense(MatrixMarket.read(file))).isDeepEqualTo(new double[][] {{1, 2}, {2, 3}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          matrix coordinate complex general;2 2 1;1 1 1 0               | 1 | complex
          matrix coordinate pattern general;2 2 1;1 1                   | 1 | no values
          vector array real general;2;1;1                               | 1 | vector
          matrix array real                                             | 1 | four words
          matrix array real general;% only a comment                    | 2 | truncated
          matrix array real general;%;2 3                               | 3 | not square
          matrix array real general;0 0                                 | 2 | no rows
          matrix array real general;-2 -2                               | 2 | whole number
          matrix coordinate real general;2 2                            | 2 | rows columns entries
          matrix coordinate real general;1000001 1000001 1;1 1 1        | 2 | 1000000 sites
          matrix coordinate real general;2 2 99999999999999999999999    | 2 | too large
          matrix array real general;2049 2049                           | 2 | too large
          matrix coordinate real general;2 2 3;1 1 1;2 2 1;             | 4 | after 2 of 3
          matrix coordinate real general;2 2 2;1 1 1;2 2                | 4 | truncated
          mtx array real skew-symmetric;2 2;0                           | 3 | after 1 of 3
          matrix coordinate real general;2 2 1;1 1 1;2 2 1              | 4 | more entries
          matrix coordinate real general;2 2 1;1 1 1 0                  | 3 | row column value
          matrix coordinate real general;2 2 1;0 1 1                    | 3 | outside 1 to 2
          matrix coordinate real general;2 2 1;1 3 1                    | 3 | outside 1 to 2
          matrix coordinate real general;2 2 1;1 1 NaN                  | 3 | not a finite
          matrix coordinate real general;2 2 1;1 1 1f                   | 3 | not a finite
          matrix coordinate real general;2 2 1;1 1 1e999                | 3 | range
          matrix coordinate real general;2 2 2;1 1 1e308;1 1 1e308      | 4 | range
          matrix coordinate real general;2 2 1;1 1 1,234                | 3 | thousands
          matrix coordinate real symmetric;2 2 2;2 1 1;1 2 1            | 4 | mirror image
          matrix coordinate real skew-symmetric;2 2 1;1 1 1             | 3 | diagonal
          """)
  void namesCauseAndLine(String text, int line, String cause) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("d.mtx, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesOtherText() {
    assertThatThrownBy(() -> MatrixMarket.parse("d", "")).hasMessageContaining("empty");
    assertThatThrownBy(() -> MatrixMarket.parse("d", "1 0\n0 1\n"))
        .hasMessageContaining("not a Matrix Market file");
  }

  @Test
  void damagedFilesGiveAMatrixOrOneLine() throws IOException {
    Random random = new Random(6);
    String alphabet = "0123456789 \n\t%-+.,eEdx\0é";
    int refused = 0;
    for (String name : new String[] {"general-coordinate", "symmetric-coordinate", "skew-array"}) {
      String sample = Files.readString(SCIPY.resolve("scipy-" + name + ".mtx"));
      for (int trial = 0; trial < 3000; trial++) {
        StringBuilder text = new StringBuilder(sample);
        for (int edit = random.nextInt(3); edit >= 0; edit--) {
          int at = random.nextInt(text.length());
          String letter = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
          text.replace(at, at + random.nextInt(3), letter.repeat(random.nextInt(4)));
        }
        try {
          assertThat(MatrixMarket.parse("d", text.toString()).size()).isPositive();
        } catch (BadInputException clean) {
          assertThat(clean.getMessage()).matches("d, line \\d+: .+");
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(1000, 8900);
  }

  private static SparseMatrix parse(String text) {
    return MatrixMarket.parse("d.mtx", "%%MatrixMarket " + text.replace(';', '\n'));
  }

  private static double[][] dense(SparseMatrix m) {
    assertThat(m.size()).isEqualTo(2);
    return new double[][] {{m.get(0, 0), m.get(0, 1)}, {m.get(1, 0), m.get(1, 1)}};
  }
}
