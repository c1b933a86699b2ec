package org.thirring.bench.input;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.thirring.bench.input.Banner.Mirroring;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.SparseMatrix;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextFiles;

/** Reads a real square matrix in Matrix Market form; docs/simulating.md lists the dialects. */
public final class MatrixMarket {
  private static final int MAX_SITES = 1_000_000;
  private static final int MAX_ENTRIES = 10_000_000;
  private static final int MAX_ARRAY_ENTRIES = 2048 * 2048;
  private static final int MAX_BYTES = 512 << 20;

  private final MatrixLines lines;
  private final Mirroring symmetry;
  private final int sites;
  private final SparseMatrix.Builder matrix;
  private final BitSet given = new BitSet();

  private MatrixMarket(MatrixLines lines, Mirroring symmetry, int sites) {
    this.lines = lines;
    this.symmetry = symmetry;
    this.sites = sites;
    this.matrix = SparseMatrix.builder(sites);
  }

  /** Reads a file, or throws {@link BadInputException} with the cause and the line. */
  public static SparseMatrix read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
  }

  static SparseMatrix parse(String source, String text) {
    MatrixLines lines = new MatrixLines(source, text);
    Banner banner = Banner.read(lines);
    List<String> size = lines.next();
    if (size.isEmpty()) {
      throw lines.error("the file is truncated: it ends before the size of the matrix");
    }
    if (size.size() != (banner.coordinate() ? 3 : 2)) {
      throw lines.error(
          "expected the size as 'rows columns" + (banner.coordinate() ? " entries'" : "'"));
    }
    MatrixMarket reader = new MatrixMarket(lines, banner.symmetry(), order(lines, size));
    if (banner.coordinate()) {
      reader.readCoordinates(lines.whole(size.get(2), "the number of entries"));
    } else {
      reader.readArray(banner.matlab());
    }
    if (!lines.next().isEmpty()) {
      throw lines.error("more entries than the size line announces");
    }
    try {
      return reader.matrix.build();
    } catch (InvalidInputException overflow) {
      throw lines.error("repeated entries add up beyond the range of a double");
    }
  }

  private static int order(MatrixLines lines, List<String> size) {
    long rows = lines.whole(size.get(0), "the number of rows");
    long columns = lines.whole(size.get(1), "the number of columns");
    String shape = size.get(0) + " x " + size.get(1);
    if (rows != columns) {
      throw lines.error("the matrix is " + shape + ", not square");
    }
    if (rows == 0) {
      throw lines.error("the matrix has no rows");
    }
    if (rows > MAX_SITES) {
      throw lines.error(
          "the matrix is too large: " + shape + ", and the limit is " + MAX_SITES + " sites");
    }
    return (int) rows;
  }

  private void readCoordinates(long count) {
    requireFits(count, MAX_ENTRIES);
    for (int done = 0; done < count; done++) {
      List<String> words = entry(done, count, 3);
      add(index(words.get(0), "row"), index(words.get(1), "column"), lines.real(words.get(2)));
    }
  }

  /** Column by column. A skew-symmetric array has no diagonal, but some writers print its zeros. */
  private void readArray(boolean matlab) {
    long below = (long) sites * (sites - 1) / 2;
    requireFits(
        symmetry == Mirroring.GENERAL ? 2 * below + sites : below + sites, MAX_ARRAY_ENTRIES);
    boolean diagonal = symmetry != Mirroring.SKEW || matlab || lines.remaining() == below + sites;
    long count = (symmetry == Mirroring.GENERAL ? 2 * below : below) + (diagonal ? sites : 0);
    int done = 0;
    for (int column = 0; column < sites; column++) {
      int first = symmetry == Mirroring.GENERAL ? 0 : column + (diagonal ? 0 : 1);
      for (int row = first; row < sites; row++) {
        add(row, column, lines.real(entry(done++, count, 1).get(0)));
      }
    }
  }

  private void requireFits(long count, int limit) {
    if (count > limit) {
      throw lines.error(
          "the matrix is too large: the limit is "
              + limit
              + " stored entries; leave out zeros, in coordinate form");
    }
  }

  private List<String> entry(int done, long count, int length) {
    List<String> words = lines.next();
    if (words.size() == length) {
      return words;
    }
    if (words.size() < length && lines.remaining() == 0) {
      throw lines.error(
          "the file is truncated: it ends after " + done + " of " + count + " entries");
    }
    throw lines.error(
        "expected "
            + (length == 1 ? "one value" : "'row column value'")
            + ", not "
            + MatrixLines.quote(String.join(" ", words)));
  }

  private int index(String word, String what) {
    long index = lines.whole(word, "the " + what);
    if (index < 1 || index > sites) {
      throw lines.error(what + " " + word + " lies outside 1 to " + sites);
    }
    return (int) index - 1;
  }

  private void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (symmetry == Mirroring.SKEW && row == column) {
      throw lines.error("a skew-symmetric matrix has only zeros on its diagonal");
    }
    matrix.add(row, column, value);
    if (symmetry != Mirroring.GENERAL && row != column) {
      if (given.get(column * sites + row)) {
        throw lines.error(
            "this entry's mirror image is given too; store one triangle, or say 'general'");
      }
      given.set(row * sites + column);
      matrix.add(column, row, symmetry == Mirroring.SKEW ? -value : value);
    }
  }
}
