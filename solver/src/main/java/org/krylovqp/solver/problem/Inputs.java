package org.krylovqp.solver.problem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;

/** Checks and copies a caller's data. A refusal names the entry, counting from 0. */
public final class Inputs {
  /** A bound of this size or more is no bound, as in MPS files and most other solvers. */
  private static final double INFINITE_BOUND = 1e20;

  /** How far mirrored entries of P may differ, relative to their size: rounding, and no more. */
  private static final double ASYMMETRY = 1e-10;

  private Inputs() {}

  /** A copy of a vector of finite numbers. */
  public static double[] vector(String name, double[] values, int length) {
    requireVector(name, values, length);
    return values.clone();
  }

  public static void requireVector(String name, double[] values, int length) {
    requireLength(name, values, length);
    for (int i = 0; i < length; i++) {
      number(name, i, values[i]);
    }
  }

  /** An entry that must be finite. */
  public static double number(String name, int index, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          name + "[" + index + "] is " + value + ", but must be a finite number");
    }
    return value;
  }

  /** A copy of upper bounds ({@code side} 1) or lower bounds (−1), with huge ones made infinite. */
  public static double[] bounds(String name, double[] values, int length, int side) {
    requireLength(name, values, length);
    double[] bounds = new double[length];
    for (int i = 0; i < length; i++) {
      bounds[i] = bound(name, i, values[i], side);
    }
    return bounds;
  }

  /** The same for one bound. */
  public static double bound(String name, int index, double value, int side) {
    if (!(side * value > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          name + "[" + index + "] is " + value + ", which no point can meet");
    }
    return side * value >= INFINITE_BOUND ? side * Double.POSITIVE_INFINITY : value;
  }

  /** A copy in rows of a matrix of finite numbers and the given shape. */
  public static SparseMatrix matrix(String name, DMatrixSparseCSC matrix, int rows, int columns) {
    if (matrix.numRows != rows || matrix.numCols != columns) {
      throw new IllegalArgumentException(
          "%s is %d x %d, but must be %d x %d"
              .formatted(name, matrix.numRows, matrix.numCols, rows, columns));
    }
    requireSoundStructure(name, matrix);
    SparseMatrix copy =
        new SparseMatrix(columns, rows, matrix.col_idx, matrix.nz_rows, matrix.nz_values)
            .transpose();
    for (int i = 0; i < rows; i++) {
      for (int k = copy.start[i]; k < copy.start[i + 1]; k++) {
        if (!Double.isFinite(copy.value[k])) {
          throw new IllegalArgumentException(
              "%s[%d, %d] is %s, but must be a finite number"
                  .formatted(name, i, copy.column[k], copy.value[k]));
        }
        if (k > copy.start[i] && copy.column[k] == copy.column[k - 1]) {
          throw new IllegalArgumentException(
              "%s[%d, %d] is stored twice; add the two entries up"
                  .formatted(name, i, copy.column[k]));
        }
      }
    }
    return copy;
  }

  /** Both triangles of a matrix that is given in full, or by its upper triangle alone. */
  public static SparseMatrix symmetric(String name, DMatrixSparseCSC matrix, int size) {
    SparseMatrix given = matrix(name, matrix, size, size);
    if (hasNonzeroBelowDiagonal(given)) {
      requireSymmetry(name, given);
    }
    return mirrored(given);
  }

  /** The symmetric matrix that has the upper triangle of the given one. */
  private static SparseMatrix mirrored(SparseMatrix given) {
    int size = given.rows;
    SparseMatrix mirror = given.transpose();
    RowBuilder full =
        new RowBuilder(
            size, mirror.entriesBelowDiagonal() + given.entries() - given.entriesBelowDiagonal());
    for (int i = 0; i < size; i++) {
      for (int k = mirror.start[i]; k < mirror.start[i + 1] && mirror.column[k] < i; k++) {
        full.add(mirror.column[k], mirror.value[k]);
      }
      for (int k = given.start[i]; k < given.start[i + 1]; k++) {
        if (given.column[k] >= i) {
          full.add(given.column[k], given.value[k]);
        }
      }
      full.endRow();
    }
    return full.build();
  }

  /** A copy in EJML's form. */
  public static DMatrixSparseCSC toEjml(SparseMatrix matrix) {
    SparseMatrix byColumns = matrix.transpose();
    DMatrixSparseCSC copy = new DMatrixSparseCSC(matrix.rows, matrix.columns, 0);
    copy.col_idx = Arrays.copyOf(byColumns.start, matrix.columns + 1);
    copy.nz_rows = byColumns.column;
    copy.nz_values = byColumns.value;
    copy.nz_length = byColumns.entries();
    copy.indicesSorted = true;
    return copy;
  }

  public static void requireLength(String name, double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " entries, but must have " + length);
    }
  }

  private static void requireSoundStructure(String name, DMatrixSparseCSC matrix) {
    int capacity = Math.min(matrix.nz_rows.length, matrix.nz_values.length);
    boolean sound = matrix.col_idx.length > matrix.numCols && matrix.col_idx[0] == 0;
    for (int j = 0; sound && j < matrix.numCols; j++) {
      int end = matrix.col_idx[j + 1];
      sound = matrix.col_idx[j] <= end && end <= capacity;
      for (int k = matrix.col_idx[j]; sound && k < end; k++) {
        sound = matrix.nz_rows[k] >= 0 && matrix.nz_rows[k] < matrix.numRows;
      }
    }
    if (!sound) {
      throw new IllegalArgumentException(
          name + " is not a valid compressed-column matrix: check its col_idx and nz_rows");
    }
  }

  private static boolean hasNonzeroBelowDiagonal(SparseMatrix matrix) {
    for (int i = 0; i < matrix.rows; i++) {
      for (int k = matrix.start[i]; k < matrix.start[i + 1] && matrix.column[k] < i; k++) {
        if (matrix.value[k] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static void requireSymmetry(String name, SparseMatrix matrix) {
    double[] root = new double[matrix.rows];
    Arrays.setAll(root, i -> Math.sqrt(Math.abs(matrix.get(i, i))));
    for (int i = 0; i < matrix.rows; i++) {
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        int j = matrix.column[k];
        double entry = matrix.value[k];
        double mirrored = matrix.get(j, i);
        if (Math.abs(entry - mirrored) > ASYMMETRY * Math.max(Math.abs(entry), root[i] * root[j])) {
          throw new IllegalArgumentException(
              "%s[%d, %d] is %s but %s[%d, %d] is %s; give a symmetric matrix or its upper triangle"
                  .formatted(name, i, j, entry, name, j, i, mirrored));
        }
      }
    }
  }
}
