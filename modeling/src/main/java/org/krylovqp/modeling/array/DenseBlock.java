package org.krylovqp.modeling.array;

import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.limits.Heap;

/** A block that stores every entry. */
public final class DenseBlock extends Block {
  /** Above any model that could be solved, and low enough to refuse a mistyped size at once. */
  private static final int MAX_ENTRIES = 100_000_000;

  /** Takes the array over. */
  public DenseBlock(int rows, int columns, double[] values) {
    super(rows, columns, values);
  }

  public static DenseBlock of(double value) {
    return new DenseBlock(1, 1, new double[] {value});
  }

  /** Zeros for a block, if the heap has room for them and for the copy that most uses make. */
  public static double[] allocate(int rows, int columns) {
    int size = checkedSize((double) rows, columns);
    Heap.reserveArray(size, 2 * Double.BYTES);
    return new double[size];
  }

  public static int checkedSize(double rows, int columns) {
    return checkedSize(rows * columns);
  }

  static int checkedSize(double entries) {
    if (entries > MAX_ENTRIES) {
      throw new ModelException(
          String.format(
              Locale.ROOT,
              "an array of %,.0f entries is too large; the limit is %,d.",
              entries,
              MAX_ENTRIES));
    }
    return (int) entries;
  }

  @Override
  public int start(int row) {
    return row * columns;
  }

  @Override
  public int column(int row, int stored) {
    return stored - row * columns;
  }

  @Override
  public int find(int row, int column) {
    return row * columns + column;
  }

  @Override
  public boolean hasPatternOf(Block other) {
    return other instanceof DenseBlock;
  }

  @Override
  public DenseBlock transposed() {
    Heap.reserveArray(values.length, 2 * Double.BYTES);
    return wrap(CommonOps_DDRM.transpose(asEjml(), null));
  }

  @Override
  public DenseBlock withValues(double[] changed) {
    return new DenseBlock(rows, columns, changed);
  }

  DMatrixRMaj asEjml() {
    return DMatrixRMaj.wrap(rows, columns, values);
  }

  static DenseBlock wrap(DMatrixRMaj matrix) {
    return new DenseBlock(matrix.numRows, matrix.numCols, matrix.data);
  }
}
