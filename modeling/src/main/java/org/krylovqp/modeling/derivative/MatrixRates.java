package org.krylovqp.modeling.derivative;

import static org.krylovqp.modeling.derivative.RateBlocks.on;

import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.MatrixFunction;
import org.krylovqp.modeling.array.Spectrum;

/** The derivatives of the functions of a whole matrix. */
final class MatrixRates {
  /** An eigenvalue below this share of the largest entry is 0, where clipping has its kink. */
  private static final double ZERO = 1e-10;

  private final Chain chain;
  private final RateBlocks blocks;

  MatrixRates(Chain chain) {
    this.chain = chain;
    blocks = new RateBlocks(chain);
  }

  /** The rates of a function's value, from those of its argument. */
  Block of(MatrixFunction function, Block argument, Block rates, Block value) {
    return switch (function) {
      case STANDARDIZE -> standardized(argument, rates, value);
      case COV -> covariance(argument, rates);
      case INVERSE ->
          blocks.times(
              Blocks.map(value, entry -> -entry),
              blocks.timesTransposed(rates, value.transposed()));
      case CHOLESKY -> cholesky(rates, value);
      case NEAREST_PSD ->
          Double.isFinite(argument.largestMagnitude())
              ? clipped(argument, rates)
              : blocks.times(value, rates);
    };
  }

  // dz = (dx − mean(dx) − z·mean(z∘dx)) / σ in each column
  private Block standardized(Block x, Block rates, Block z) {
    int n = x.rows();
    Block columnsOfZ = z.transposed();
    Block columnsOfRates = rates.transposed();
    Block centered = centeredColumns(x);
    Block ones = Blocks.map(new DenseBlock(1, n, new double[n]), zero -> 1);
    int[] sums = new int[x.columns()];
    int[] moments = new int[x.columns()];
    double[] deviations = new double[x.columns()];
    for (int j = 0; j < sums.length; j++) {
      sums[j] = chain.dot(ones, 0, columnsOfRates, j);
      moments[j] = chain.dot(columnsOfZ, j, columnsOfRates, j);
      deviations[j] = Blocks.dot(centered, j, columnsOfZ, j) / n;
    }
    return on(
        z,
        (i, j) -> {
          int rate = chain.newRates(1);
          chain.link(rate, (int) rates.get(i, j), 1 / deviations[j]);
          chain.link(rate, sums[j], -1 / deviations[j] / n);
          chain.link(rate, moments[j], -z.get(i, j) / deviations[j] / n);
          return rate;
        });
  }

  // The centred columns add up to 0, so the change of the means drops out.
  private Block covariance(Block x, Block rates) {
    Block weights = Blocks.map(centeredColumns(x), entry -> entry / (x.rows() - 1));
    return blocks.plusTranspose(blocks.times(weights, rates));
  }

  // dL = L·Φ(L⁻¹·dA·L⁻ᵀ), where Φ keeps the lower triangle and half of the diagonal.
  private Block cholesky(Block rates, Block factor) {
    Block twice =
        blocks.congruence(MatrixFunction.INVERSE.applyOrNaN(factor), blocks.plusTranspose(rates));
    return blocks.times(
        factor,
        on(twice, (i, j) -> chain.times((int) twice.get(i, j), i < j ? 0 : i > j ? 0.5 : 0.25)));
  }

  // V(Ω ∘ V'·dA·V)V', where Ω is the share of the positive ones among two eigenvalues.
  private Block clipped(Block matrix, Block rates) {
    Spectrum spectrum = Spectrum.of(matrix);
    double[] values = spectrum.values();
    Block vectors = spectrum.vectors();
    Block twice = blocks.congruence(vectors, blocks.plusTranspose(rates));
    double zero = ZERO * matrix.largestMagnitude();
    Block weighted =
        on(
            twice,
            (i, j) -> {
              int rate = (int) twice.get(i, j);
              double both = Math.abs(values[i]) + Math.abs(values[j]);
              double positive = Math.max(0, values[i]) + Math.max(0, values[j]);
              int kept = chain.times(rate, both > zero ? positive / both / 2 : 0.5);
              chain.noteKink(kept, both > zero ? Chain.FIXED : rate);
              return kept;
            });
    return blocks.congruence(vectors.transposed(), weighted);
  }

  /** The columns less their means, as rows. */
  private static Block centeredColumns(Block x) {
    int n = x.rows();
    double[] entries = x.transposed().toArray();
    for (int from = 0; from < entries.length; from += n) {
      double mean = 0;
      for (int k = from; k < from + n; k++) {
        mean += entries[k] / n;
      }
      for (int k = from; k < from + n; k++) {
        entries[k] -= mean;
      }
    }
    return new DenseBlock(x.columns(), n, entries);
  }
}
