package org.krylovqp.modeling.array;

import java.util.Arrays;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.limits.Heap;

/** A block in compressed sparse rows, with the columns of each row in rising order. */
public final class SparseBlock extends Block {
  /** For each entry, while the entries are sorted into rows. */
  static final int BYTES_WHILE_BUILDING = 32;

  private final int[] starts;
  private final int[] columnOf;

  /** Kept because slices by column ask for it again and again. */
  private volatile @Nullable SparseBlock transposed;

  private SparseBlock(int rows, int columns, int[] starts, int[] columnOf, double[] values) {
    super(rows, columns, values);
    this.starts = starts;
    this.columnOf = columnOf;
  }

  /** Copies a matrix; entries that it holds twice are added up. */
  public static SparseBlock of(DMatrixSparse matrix) {
    Builder builder = new Builder(matrix.getNumRows(), matrix.getNumCols());
    matrix
        .createCoordinateIterator()
        .forEachRemaining(entry -> builder.add(entry.row, entry.col, entry.value));
    return builder.build();
  }

  /** The entries of a block that are not zero. */
  public static SparseBlock nonzerosOf(Block block) {
    Builder builder = new Builder(block.rows, block.columns);
    for (int row = 0; row < block.rows; row++) {
      for (int k = block.start(row); k < block.start(row + 1); k++) {
        if (block.values[k] != 0) {
          builder.add(row, block.column(row, k), block.values[k]);
        }
      }
    }
    return builder.build();
  }

  @Override
  public int start(int row) {
    return starts[row];
  }

  @Override
  public int column(int row, int stored) {
    return columnOf[stored];
  }

  @Override
  public int find(int row, int column) {
    return Arrays.binarySearch(columnOf, starts[row], starts[row + 1], column);
  }

  @Override
  public boolean hasPatternOf(Block other) {
    return other instanceof SparseBlock that
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(columnOf, that.columnOf);
  }

  @Override
  public SparseBlock transposed() {
    SparseBlock known = transposed;
    if (known == null) {
      Heap.reserveArray((long) columns + 2L * values.length, Integer.BYTES + Double.BYTES);
      known = ofTransposed(CommonOps_DSCC.transpose(asEjmlTransposed(), null, null));
      transposed = known;
    }
    return known;
  }

  @Override
  public SparseBlock withValues(double[] changed) {
    return new SparseBlock(rows, columns, starts, columnOf, changed);
  }

  /** Compressed rows are the compressed columns of the transpose, so nothing is copied. */
  DMatrixSparseCSC asEjmlTransposed() {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(columns, rows, 0);
    matrix.col_idx = starts;
    matrix.nz_rows = columnOf;
    matrix.nz_values = values;
    matrix.nz_length = values.length;
    matrix.indicesSorted = true;
    return matrix;
  }

  /** Takes over a matrix whose row indices are in rising order within each column. */
  static SparseBlock ofTransposed(DMatrixSparseCSC matrix) {
    return new SparseBlock(
        matrix.numCols,
        matrix.numRows,
        matrix.col_idx,
        Arrays.copyOf(matrix.nz_rows, matrix.nz_length),
        Arrays.copyOf(matrix.nz_values, matrix.nz_length));
  }

  /** Collects entries in any order. */
  public static final class Builder {
    private final int rows;
    private final int columns;
    private final IntList rowOf = new IntList();
    private final IntList columnOf = new IntList();
    private final DoubleList values = new DoubleList();

    public Builder(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
    }

    public void add(int row, int column, double value) {
      Heap.watch(values.size(), BYTES_WHILE_BUILDING, "this sparse matrix");
      rowOf.add(row);
      columnOf.add(column);
      values.add(value);
    }

    public SparseBlock build() {
      Heap.reserveArray(rows, 2 * Integer.BYTES);
      Compression layout = new Compression(rowOf, rows, columnOf);
      double[] sums = new double[layout.minors().length];
      for (int k = 0; k < values.size(); k++) {
        sums[layout.positionOf(k)] += values.get(k);
      }
      return new SparseBlock(rows, columns, layout.starts(), layout.minors(), sums);
    }
  }
}
