package org.krylovqp.modeling.array;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** What the gradients of several functions of an array are made of. Entries come row after row. */
public final class Slopes {
  private Slopes() {}

  /** The gradient of a function that takes the first entry with the highest score. */
  public static double[] ofHighest(
      Block entries, DoubleUnaryOperator score, DoubleUnaryOperator slope) {
    double[] values = entries.toArray();
    int best = highest(values, score);
    double[] slopes = new double[values.length];
    if (best < values.length) {
      slopes[best] = slope.applyAsDouble(values[best]);
    }
    return slopes;
  }

  /** The gradient vv' of the greatest eigenvalue if the sign is 1, and of the least if it is −1. */
  public static double[] ofExtremeEigenvalue(Block square, int sign) {
    if (!Double.isFinite(square.largestMagnitude())) {
      return notNumbers(square);
    }
    Spectrum spectrum = Spectrum.of(square);
    int best = highest(spectrum.values(), value -> sign * value);
    Block vectors = spectrum.vectors();
    int n = square.rows;
    return IntStream.range(0, n * n)
        .mapToDouble(k -> vectors.get(best, k / n) * vectors.get(best, k % n))
        .toArray();
  }

  /** The gradient UV' of the sum of at most so many of the largest singular values. */
  public static double[] ofSingularValues(Block matrix, int count) {
    double size = matrix.largestMagnitude();
    DMatrixRMaj u = new DMatrixRMaj(1, 1);
    DGrowArray values = new DGrowArray();
    DMatrixRMaj vt = new DMatrixRMaj(1, 1);
    DMatrixRMaj scaled = DMatrixRMaj.wrap(matrix.rows, matrix.columns, matrix.toArray());
    CommonOps_DDRM.divide(scaled, size > 0 ? size : 1);
    if (!Double.isFinite(size) || !SingularOps_DDRM.svd(scaled, u, values, vt)) {
      return notNumbers(matrix);
    }
    int rank = Math.min(count, Math.min(matrix.rows, matrix.columns));
    return CommonOps_DDRM.mult(
            CommonOps_DDRM.extract(u, 0, matrix.rows, 0, rank),
            CommonOps_DDRM.extract(vt, 0, rank, 0, matrix.columns),
            null)
        .data;
  }

  private static int highest(double[] values, DoubleUnaryOperator score) {
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      best = score.applyAsDouble(values[k]) > score.applyAsDouble(values[best]) ? k : best;
    }
    return best;
  }

  private static double[] notNumbers(Block block) {
    double[] slopes = DenseBlock.allocate(block.rows, block.columns);
    Arrays.fill(slopes, Double.NaN);
    return slopes;
  }
}
