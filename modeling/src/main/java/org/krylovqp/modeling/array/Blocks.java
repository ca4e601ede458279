package org.krylovqp.modeling.array;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.krylovqp.modeling.limits.Heap;

/** Arithmetic on blocks. A result is sparse where the operation keeps zeros. */
public final class Blocks {
  /** Below this size, zeros cost too little to be worth a pattern that may have to change. */
  private static final int LEAST_SIZE_TO_COMPACT = 2500;

  /** A block is compacted if at most one entry in so many is not zero. */
  private static final int COMPACTION_RATIO = 4;

  private Blocks() {}

  public static Block map(Block block, DoubleUnaryOperator function) {
    boolean keepsPattern = !block.hasUnstoredZeros() || function.applyAsDouble(0) == 0;
    Block source = keepsPattern ? block : dense(block);
    double[] mapped = DenseBlock.allocate(1, source.values.length);
    Arrays.setAll(mapped, k -> function.applyAsDouble(source.values[k]));
    return source.withValues(mapped);
  }

  /** Combines entry by entry. A block of one entry is broadcast. */
  public static Block combine(Block a, Block b, DoubleBinaryOperator operator) {
    if (b.rows == 1 && b.columns == 1) {
      return map(a, value -> operator.applyAsDouble(value, b.get(0, 0)));
    }
    if (a.rows == 1 && a.columns == 1) {
      return map(b, value -> operator.applyAsDouble(a.get(0, 0), value));
    }
    if (a instanceof SparseBlock && b instanceof SparseBlock && operator.applyAsDouble(0, 0) == 0) {
      return combineSparse(a, b, operator);
    }
    double[] left = a.toArray();
    double[] right = b.toArray();
    Arrays.setAll(left, k -> operator.applyAsDouble(left[k], right[k]));
    Block combined = new DenseBlock(a.rows, a.columns, left);
    // A mask or a weighting of a sparse matrix is as sparse as the matrix.
    return a instanceof SparseBlock ? inPatternOf(a, combined) : inPatternOf(b, combined);
  }

  private static Block combineSparse(Block a, Block b, DoubleBinaryOperator operator) {
    SparseBlock.Builder result = new SparseBlock.Builder(a.rows, a.columns);
    for (int row = 0; row < a.rows; row++) {
      for (int k = a.start(row); k < a.start(row + 1); k++) {
        int column = a.column(row, k);
        result.add(row, column, operator.applyAsDouble(a.values[k], b.get(row, column)));
      }
      for (int k = b.start(row); k < b.start(row + 1); k++) {
        int column = b.column(row, k);
        if (a.find(row, column) < 0) {
          result.add(row, column, operator.applyAsDouble(0, b.values[k]));
        }
      }
    }
    return result.build();
  }

  /** Returns a b'. */
  public static Block timesTransposed(Block a, Block b) {
    if (a instanceof SparseBlock left && b instanceof SparseBlock right) {
      double entries = Math.min(MatrixProduct.multiplications(a, b), (double) a.rows * b.rows);
      Heap.reserveArray((long) entries, SparseBlock.BYTES_WHILE_BUILDING);
      // EJML leaves a product's indices unsorted; transposing sorts them.
      DMatrixSparseCSC product =
          CommonOps_DSCC.mult(left.transposed().asEjmlTransposed(), right.asEjmlTransposed(), null);
      return SparseBlock.ofTransposed(CommonOps_DSCC.transpose(product, null, null));
    }
    double[] product = DenseBlock.allocate(a.rows, b.rows);
    if (a instanceof DenseBlock left && b instanceof DenseBlock right) {
      CommonOps_DDRM.multTransB(
          left.asEjml(), right.asEjml(), DMatrixRMaj.wrap(a.rows, b.rows, product));
    } else {
      for (int i = 0; i < a.rows; i++) {
        for (int j = 0; j < b.rows; j++) {
          product[i * b.rows + j] = a instanceof SparseBlock ? dot(a, i, b, j) : dot(b, j, a, i);
        }
      }
    }
    return new DenseBlock(a.rows, b.rows, product);
  }

  /** Returns the row v'(Q + Q'), which is the gradient of v'Qv. */
  public static Block timesSymmetrized(Block vector, Block square) {
    return combine(
        timesTransposed(vector, square), timesTransposed(vector, square.transposed()), Double::sum);
  }

  /** The inner product of two rows, in the time that the stored entries of the first take. */
  public static double dot(Block a, int rowOfA, Block b, int rowOfB) {
    double sum = 0;
    for (int k = a.start(rowOfA); k < a.start(rowOfA + 1); k++) {
      sum += a.values[k] * b.get(rowOfB, a.column(rowOfA, k));
    }
    return sum;
  }

  /** The singular values of a matrix with entries, or one NaN if it is not finite. */
  public static double[] singularValues(Block block) {
    double size = block.largestMagnitude();
    if (size == 0 || !Double.isFinite(size)) {
      return new double[] {size * 0};
    }
    DMatrixRMaj scaled = DMatrixRMaj.wrap(block.rows, block.columns, block.toArray());
    CommonOps_DDRM.divide(scaled, size);
    return Arrays.stream(
            SingularOps_DDRM.singularValues(scaled), 0, Math.min(block.rows, block.columns))
        .map(value -> value * size)
        .toArray();
  }

  /** Brings each column to mean 0 and population deviation 1, and a constant column to 0. */
  public static Block standardizeColumns(Block block) {
    double[] byColumn = block.transposed().toArray();
    int n = block.rows;
    for (int from = 0; from < byColumn.length; from += n) {
      double first = byColumn[from];
      // Measuring from the first entry makes the deviation of a constant column exactly 0.
      double mean = Arrays.stream(byColumn, from, from + n).map(v -> v - first).sum() / n;
      double squares =
          Arrays.stream(byColumn, from, from + n).map(v -> Math.pow(v - first - mean, 2)).sum();
      double deviation = Math.sqrt(squares / n);
      for (int k = from; k < from + n; k++) {
        byColumn[k] = deviation == 0 ? 0 : (byColumn[k] - first - mean) / deviation;
      }
    }
    return new DenseBlock(block.columns, n, byColumn).transposed();
  }

  /** Makes a large dense matrix sparse if it is mostly zeros. */
  public static Block compact(Block block) {
    if (block instanceof SparseBlock
        || block.rows == 1
        || block.values.length <= LEAST_SIZE_TO_COMPACT) {
      return block;
    }
    long nonzeros = Arrays.stream(block.values).filter(value -> value != 0).count();
    return nonzeros * COMPACTION_RATIO <= block.values.length
        ? SparseBlock.nonzerosOf(block)
        : block;
  }

  /** The numbers of a block, stored in the pattern of another if they fit into it. */
  public static Block inPatternOf(Block pattern, Block block) {
    if (block.hasPatternOf(pattern)) {
      return block;
    }
    double[] values = new double[pattern.values.length];
    for (int row = 0; row < block.rows; row++) {
      for (int k = block.start(row); k < block.start(row + 1); k++) {
        int stored = pattern.find(row, block.column(row, k));
        if (stored >= 0) {
          values[stored] = block.values[k];
        } else if (block.values[k] != 0) {
          return compact(block);
        }
      }
    }
    return pattern.withValues(values);
  }

  private static Block dense(Block block) {
    return new DenseBlock(block.rows, block.columns, block.toArray());
  }
}
