package org.thirring.bench.input;

import java.util.List;
import java.util.Locale;

/**
 * The first line of a Matrix Market file.
 *
 * @param matlab whether it names its object "mtx", as MATLAB's mmwrite does for arrays
 */
record Banner(boolean coordinate, Mirroring symmetry, boolean matlab) {
  enum Mirroring {
    GENERAL,
    SYMMETRIC,
    SKEW
  }

  static Banner read(MatrixLines lines) {
    List<String> words = lines.banner().stream().map(w -> w.toLowerCase(Locale.ROOT)).toList();
    if (words.size() != 4) {
      throw lines.error("expected four words after the mark, as in 'matrix array real general'");
    }
    requireOneOf(lines, words.get(0), "matrix", "mtx");
    requireOneOf(lines, words.get(1), "coordinate", "array");
    if (words.get(2).equals("complex")) {
      throw lines.error("the matrix is complex; the fermion matrix must be real");
    }
    if (words.get(2).equals("pattern")) {
      throw lines.error("a pattern file holds no values; the fermion matrix must be real");
    }
    requireOneOf(lines, words.get(2), "real", "double", "integer", "unsigned-integer");
    requireOneOf(lines, words.get(3), "general", "symmetric", "skew-symmetric", "hermitian");
    Mirroring symmetry =
        switch (words.get(3)) {
          case "general" -> Mirroring.GENERAL;
          case "skew-symmetric" -> Mirroring.SKEW;
          default -> Mirroring.SYMMETRIC;
        };
    return new Banner(words.get(1).equals("coordinate"), symmetry, words.get(0).equals("mtx"));
  }

  private static void requireOneOf(MatrixLines lines, String word, String... known) {
    if (!List.of(known).contains(word)) {
      throw lines.error(
          "expected " + String.join(" or ", known) + ", not " + MatrixLines.quote(word));
    }
  }
}
