package org.thirring.core.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.model.Ring;

class FieldDeterminantTest {
  private static double[] complex(String text) {
    return Arrays.stream(text.split("[ ,]")).mapToDouble(Double::parseDouble).toArray();
  }

  private static void assertClose(double[] actual, double[] expected, double floor) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int at = 0; at < expected.length; at += 2) {
      assertThat(Math.hypot(actual[at] - expected[at], actual[at + 1] - expected[at + 1]))
          .isLessThanOrEqualTo(1e-10 * Math.hypot(expected[at], expected[at + 1]) + floor);
    }
  }

  private static double[] field(int sites, double spread) {
    Random random = new Random(sites);
    double[] field = new double[2 * sites];
    Arrays.setAll(field, at -> random.nextGaussian() * spread * (at % 2 == 0 ? 1 : 0.3));
    return field;
  }

  @Test
  void bothFormsMatchTheSixtyDigitReference() throws IOException {
    List<String> lines;
    try (InputStream in = getClass().getResourceAsStream("/reference/auxiliary-field.tsv")) {
      lines = new String(in.readAllBytes(), UTF_8).lines().skip(1).toList();
    }
    assertThat(lines).hasSize(4);
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      Ring ring =
          new Ring(
              Integer.parseInt(cells[0]),
              Double.parseDouble(cells[1]),
              Double.parseDouble(cells[2]));
      double[] field = complex(cells[3]);
      for (FieldDeterminant form :
          List.of(FieldDeterminant.transfer(ring), FieldDeterminant.dense(ring))) {
        double[] log = new double[2];
        double[] observables = new double[4];
        double[] force = new double[field.length];
        form.logDeterminant(field, log);
        form.observables(field, observables);
        form.force(field, force);
        double size = Math.exp(log[0]);
        double[] determinant = {size * Math.cos(log[1]), size * Math.sin(log[1])};
        assertClose(determinant, complex(cells[4]), 0);
        assertClose(observables, complex(cells[5] + " " + cells[6]), 1e-15);
        assertClose(force, complex(cells[7]), 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,0,0,1", "8,0,1,1", "6,-1,-0.5,2", "200,100,2,6", "200,1,0.2,40", "200,0.1,4,1"})
  void theTransferFormMatchesTheDenseInverse(int sites, double mass, double mu, double spread) {
    Ring ring = new Ring(sites, mass, mu);
    double[] field = field(sites, spread);
    // A = i makes a factor of the winding loop vanish.
    field[0] = sites == 6 ? 0 : field[0];
    field[1] = sites == 6 ? 1 : field[1];
    double[][][] results = new double[2][][];
    for (int k = 0; k < 2; k++) {
      var form = k == 0 ? FieldDeterminant.transfer(ring) : FieldDeterminant.dense(ring);
      results[k] = new double[][] {new double[2], new double[4], new double[2 * sites]};
      form.logDeterminant(field, results[k][0]);
      form.observables(field, results[k][1]);
      form.force(field, results[k][2]);
    }
    for (int part = 0; part < 3; part++) {
      assertClose(results[0][part], results[1][part], 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1,0.5", "8,1,1", "8,0.1,0.3", "60,3,1.9"})
  void theCriteriaMatchFiniteDifferences(int sites, double mass, double mu) {
    TransferDeterminant determinant = new TransferDeterminant(new Ring(sites, mass, mu));
    double coupling = 0.2;
    double shift = 1e-3;
    double[] field = field(sites, 0.5);
    double[] force = new double[2 * sites];
    double[] here = new double[6];
    double[] above = new double[4];
    double[] below = new double[4];
    determinant.force(field, force);
    determinant.observablesAndCriteria(field, coupling, here);
    double[] sums = new double[2];
    for (int at = 0; at < 2 * sites; at += 2) {
      double[] moved = field.clone();
      moved[at] = field[at] + shift;
      determinant.observables(moved, above);
      moved[at] = field[at] - shift;
      determinant.observables(moved, below);
      double driftRe = force[at] - field[at] / (4 * coupling);
      double driftIm = force[at + 1] - field[at + 1] / (4 * coupling);
      for (int o = 0; o < 4; o += 2) {
        sums[o / 2] +=
            (above[o] - 2 * here[o] + below[o]) / (shift * shift)
                + (driftRe * (above[o] - below[o]) - driftIm * (above[o + 1] - below[o + 1]))
                    / (2 * shift);
      }
    }
    assertThat(here[4]).isCloseTo(sums[0], within(1e-4 * Math.abs(sums[0])));
    assertThat(here[5]).isCloseTo(sums[1], within(1e-4 * Math.abs(sums[1])));
  }
}
