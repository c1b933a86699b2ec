package org.thirring.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every backend must do, at sizes on both sides of each vector, tile and panel boundary. */
class BackendContractTest {
  private static final int CAPACITY = 139;
  private static final int[] SIZES = {
    1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 31, 33, 64, 65, 139, 4, 70, 102
  };

  private final Random random = new Random(1);

  static List<String> backends() {
    return Backends.names();
  }

  private double[][] random(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> random.doubles(CAPACITY, -1, 1).toArray())
        .toArray(double[][]::new);
  }

  private static void load(SquareMatrix matrix, double[][] a) {
    matrix.resize(a.length);
    for (int i = 0; i < a.length; i++) {
      matrix.setRow(i, a[i]);
    }
  }

  private static double distance(SquareMatrix matrix, double[][] a) {
    double largest = 0;
    for (int i = 0; i < matrix.size(); i++) {
      for (int j = 0; j < matrix.size(); j++) {
        largest = Math.max(largest, Math.abs(matrix.get(i, j) - a[i][j]));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @MethodSource("backends")
  void schurComplementsWithAndWithoutSymmetry(String backend) {
    Eliminator eliminator = Backends.named(backend).eliminator();
    Front symmetric = new Front();
    Front general = new Front();
    for (int n : SIZES) {
      int kept = random.nextInt(n);
      int negative = kept + random.nextInt(n - kept + 1);
      double[][] a = random(n);
      symmetric.clear(n);
      general.clear(n);
      for (int i = 0; i < n; i++) {
        a[i][i] = i < negative ? n : -n;
        for (int j = 0; j <= i; j++) {
          a[j][i] = a[i][j];
          symmetric.data()[symmetric.start(i) + j] = a[i][j];
          general.data()[general.start(i) + j] = a[i][j];
          general.data()[general.start(j) + i] = a[i][j];
        }
      }
      eliminator.eliminateSymmetric(symmetric, kept, negative);
      eliminator.eliminateUsable(general, kept, 0.1, 0);
      double log = 0;
      for (int k = n - 1; k >= kept; k--) {
        log += Math.log(Math.abs(a[k][k]));
        for (int at = 0; at < k * k; at++) {
          a[at / k][at % k] -= a[at / k][k] * a[k][at % k] / a[k][k];
        }
      }
      for (Front front : List.of(symmetric, general)) {
        assertThat(front.size()).isEqualTo(kept);
        assertThat(front.log()).isCloseTo(log, within(1e-10));
        assertThat(front.sign()).isEqualTo((n - negative) % 2 == 0 ? 1 : -1);
        for (int i = 0; i < kept; i++) {
          for (int j = 0; j <= i; j++) {
            assertThat(front.data()[front.start(i) + j]).isCloseTo(a[i][j], within(1e-11));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void outerProductsOfAnyRank(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    for (int n : SIZES) {
      for (int rank : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 12, 18, 33}) {
        double[][] a = random(n);
        double[][] u = random(rank);
        double[][] v = random(rank);
        load(matrix, a);
        matrix.addOuterProducts(u, v, rank);
        for (int k = 0; k < rank; k++) {
          for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
              a[i][j] += u[k][i] * v[k][j];
            }
          }
        }
        assertThat(distance(matrix, a)).as("size %d, rank %d", n, rank).isLessThan(1e-13);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void productsWithVectors(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    for (int n : SIZES) {
      for (int count = 1; count <= 3; count++) {
        double[][] a = random(n);
        double[][] x = random(count);
        double[][] y = random(count);
        double[][] z = random(count);
        load(matrix, a);
        matrix.multiply(x, y, count);
        matrix.multiplyTransposed(x, z, count);
        for (int k = 0; k < count; k++) {
          for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
              y[k][i] -= a[i][j] * x[k][j];
              z[k][i] -= a[j][i] * x[k][j];
            }
            assertThat(Math.abs(y[k][i]) + Math.abs(z[k][i])).isLessThan(1e-13);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void inverseTimesMatrixIsTheIdentity(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    for (int n : SIZES) {
      double[][] a = random(n);
      load(matrix, a);
      double log = matrix.factorize();
      int sign = matrix.sign();
      load(matrix, a);
      assertThat(matrix.invert()).isCloseTo(log, within(1e-10));
      assertThat(matrix.sign()).isEqualTo(sign);
      double largest = 0;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double sum = i == j ? -1 : 0;
          for (int k = 0; k < n; k++) {
            sum += matrix.get(i, k) * a[k][j];
          }
          largest = Math.max(largest, Math.abs(sum));
        }
      }
      assertThat(largest).as("size %d", n).isLessThan(1e-10);
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void determinantsBeyondTheDoubleRangeKeepTheirSign(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    for (int n : SIZES) {
      for (double entry : new double[] {1e30, 1e-30}) {
        double[][] cycle = new double[n][CAPACITY];
        for (int i = 0; i < n; i++) {
          cycle[i][(i + 1) % n] = entry;
        }
        load(matrix, cycle);
        assertThat(matrix.factorize()).isCloseTo(n * Math.log(entry), within(1e-9));
        assertThat(matrix.sign()).isEqualTo(n % 2 == 0 ? -1 : 1);
      }
    }
  }

  @Test
  void widePanelsAgreeWithEjml() {
    int n = 391;
    SquareMatrix tuned = Backends.named("tuned").matrix(n);
    SquareMatrix peer = Backends.named("ejml").matrix(n);
    double[][] a = new double[n][];
    Arrays.setAll(a, i -> random.doubles(n, -1, 1).toArray());
    load(peer, a);
    double log = peer.invert();
    load(tuned, a);
    assertThat(tuned.factorize()).isCloseTo(log, within(1e-9));
    load(tuned, a);
    tuned.invert();
    IntStream.range(0, n).forEach(i -> peer.getRow(i, a[i]));
    assertThat(distance(tuned, a)).isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void singularAndEmptyMatrices(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    assertThat(matrix.invert()).isZero();
    assertThat(matrix.sign()).isEqualTo(1);
    double[][] a = random(40);
    a[21] = new double[CAPACITY];
    load(matrix, a);
    assertThat(matrix.invert()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void resizingKeepsTheLeadingBlock(String backend) {
    SquareMatrix matrix = Backends.named(backend).matrix(CAPACITY);
    double[][] a = random(CAPACITY);
    load(matrix, a);
    for (int n = CAPACITY; n > 20; n -= 2) {
      matrix.resize(n);
      assertThat(distance(matrix, a)).isZero();
    }
    double[] column = new double[CAPACITY];
    for (int n = matrix.size(); n < CAPACITY; n++) {
      matrix.resize(n + 1);
      for (int i = 0; i <= n; i++) {
        column[i] = a[i][n];
      }
      matrix.setRow(n, a[n]);
      matrix.setColumn(n, column);
      assertThat(distance(matrix, a)).isZero();
    }
  }
}
