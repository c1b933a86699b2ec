package org.thirring.core.model;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Any real fermion matrix. Each pair of sites joined by a non-zero entry is one link. */
public final class MatrixModel implements Model {
  private final SparseMatrix matrix;
  private final Links links;
  private final String name;
  private @Nullable SparseMatrix balanced;

  private MatrixModel(SparseMatrix matrix) {
    this.matrix = matrix;
    IntStream.Builder ends = IntStream.builder();
    CRC32C hash = new CRC32C();
    ByteBuffer bytes = ByteBuffer.allocate(16);
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        int other = matrix.column(entry);
        if (other > row || (other < row && matrix.get(other, row) == 0)) {
          ends.add(Math.min(row, other)).add(Math.max(row, other));
        }
        hash.update(bytes.clear().putInt(row).putInt(other).putDouble(matrix.value(entry)).flip());
      }
    }
    this.links = new Links(matrix.size(), ends.build().toArray());
    this.name = "matrix:" + HexFormat.of().toHexDigits((int) hash.getValue());
  }

  /** The model of this matrix. Its condensate is the derivative by a constant on the diagonal. */
  public static MatrixModel of(SparseMatrix matrix) {
    return new MatrixModel(matrix);
  }

  @Override
  public int sites() {
    return matrix.size();
  }

  @Override
  public String lattice() {
    return name;
  }

  @Override
  public SparseMatrix matrix() {
    return matrix;
  }

  @Override
  public synchronized SparseMatrix balancedMatrix() {
    if (balanced == null) {
      balanced = Gauge.removedFrom(matrix);
    }
    return balanced;
  }

  @Override
  public Optional<SparseMatrix> muDerivative() {
    return Optional.empty();
  }

  @Override
  public Links links() {
    return links;
  }

  @Override
  public String toString() {
    return name;
  }
}
