package org.krylovqp.modeling.array;

import java.util.function.DoubleBinaryOperator;

/**
 * An immutable matrix of numbers, stored row after row. The stored entries of row r are those
 * numbered from {@code start(r)} to before {@code start(r + 1)}; all others are zero.
 */
public abstract sealed class Block permits DenseBlock, SparseBlock {
  final int rows;
  final int columns;
  final double[] values;

  Block(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public final int rows() {
    return rows;
  }

  public final int columns() {
    return columns;
  }

  public final int storedCount() {
    return values.length;
  }

  public final boolean hasUnstoredZeros() {
    return values.length < (long) rows * columns;
  }

  public final double value(int stored) {
    return values[stored];
  }

  public final double get(int row, int column) {
    int stored = find(row, column);
    return stored < 0 ? 0 : values[stored];
  }

  /** Folds the stored entries, and one zero if there are others. */
  public final double reduce(double start, DoubleBinaryOperator include) {
    double result = start;
    for (double value : values) {
      result = include.applyAsDouble(result, value);
    }
    return hasUnstoredZeros() ? include.applyAsDouble(result, 0) : result;
  }

  /** The largest absolute value of an entry; NaN if one is. */
  public final double largestMagnitude() {
    return reduce(0, (largest, value) -> Math.max(largest, Math.abs(value)));
  }

  /** All entries in a new array, row after row. */
  public final double[] toArray() {
    double[] all = DenseBlock.allocate(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int k = start(row); k < start(row + 1); k++) {
        all[row * columns + column(row, k)] = values[k];
      }
    }
    return all;
  }

  public abstract int start(int row);

  public abstract int column(int row, int stored);

  /** The number of a stored entry, or a negative number if the entry is not stored. */
  public abstract int find(int row, int column);

  public abstract boolean hasPatternOf(Block other);

  public abstract Block transposed();

  /** The same pattern with other stored entries. It takes the array over. */
  public abstract Block withValues(double[] changed);
}
