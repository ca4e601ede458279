package org.krylovqp.modeling.derivative;

import java.util.function.IntBinaryOperator;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.SparseBlock;

/** Linear algebra on the rates of arrays. What a block of rates does not store is fixed. */
final class RateBlocks {
  private final Chain chain;

  RateBlocks(Chain chain) {
    this.chain = chain;
  }

  static Block fixed(int rows, int columns) {
    return new SparseBlock.Builder(rows, columns).build();
  }

  static boolean isFixed(Block rates) {
    return rates.storedCount() == 0;
  }

  /** Ones where a block is not 0. */
  static Block support(Block block) {
    return Blocks.map(block, value -> value == 0 ? 0 : 1);
  }

  /** The rates that a function of the row and the column gives on a pattern. */
  static Block on(Block pattern, IntBinaryOperator rate) {
    double[] rates = DenseBlock.allocate(1, pattern.storedCount());
    for (int i = 0; i < pattern.rows(); i++) {
      for (int k = pattern.start(i); k < pattern.start(i + 1); k++) {
        rates[k] = rate.applyAsInt(i, pattern.column(i, k));
      }
    }
    return pattern.withValues(rates);
  }

  Block plus(Block a, Block b) {
    if (isFixed(a) || isFixed(b)) {
      return isFixed(a) ? b : a;
    }
    return Blocks.combine(a, b, (p, q) -> chain.plus((int) p, (int) q));
  }

  /** R + R'. */
  Block plusTranspose(Block rates) {
    return plus(rates, rates.transposed());
  }

  /** RC' for rates R and numbers C. */
  Block timesTransposed(Block rates, Block numbers) {
    if (isFixed(rates)) {
      return fixed(rates.rows(), numbers.rows());
    }
    Block pattern =
        rates instanceof SparseBlock && numbers instanceof SparseBlock
            ? Blocks.timesTransposed(rates, support(numbers))
            : new DenseBlock(
                rates.rows(), numbers.rows(), DenseBlock.allocate(rates.rows(), numbers.rows()));
    return on(pattern, (i, j) -> chain.dot(numbers, j, rates, i));
  }

  /** CR for numbers C and rates R. */
  Block times(Block numbers, Block rates) {
    return timesTransposed(rates.transposed(), numbers).transposed();
  }

  /** CRC'. */
  Block congruence(Block numbers, Block rates) {
    return times(numbers, timesTransposed(rates, numbers));
  }
}
