package org.krylovqp.modeling.derivative;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.atom.ArrayFunction;
import org.krylovqp.modeling.atom.Atom;
import org.krylovqp.modeling.atom.BinaryFunction;
import org.krylovqp.modeling.atom.UnaryFunction;

/**
 * Links a function's value to its arguments by the slopes that it states. It has a kink where the
 * slopes just to either side differ, and that matters if the arguments move across it.
 */
final class FunctionRates {
  /** How far to either side the slopes are taken, as a share of the arguments' size. */
  private static final double NEAR = 1e-9;

  /** The same distance where all arguments are 0. */
  private static final double TINY = 1e-100;

  /** Slopes that change by this share over that distance have a jump. */
  private static final double JUMP = 1e-3;

  private final Chain chain;

  FunctionRates(Chain chain) {
    this.chain = chain;
  }

  int of(UnaryFunction function, double x, int rate) {
    int value = chain.times(rate, function.slope(x));
    return function instanceof Atom.PiecewiseLinear
            && function.slope(x - TINY) != function.slope(x + TINY)
        ? withKink(value, rate)
        : value;
  }

  int of(BinaryFunction function, double a, int rateOfA, double b, int rateOfB) {
    int value = chain.sum(rateOfA, function.slope(0, a, b), rateOfB, function.slope(1, a, b));
    double step = Math.max(TINY, NEAR * Math.abs(a));
    return function instanceof Atom.PiecewiseLinear
            && function.slope(0, a - step, b) != function.slope(0, a + step, b)
        ? withKink(value, chain.sum(rateOfA, 1, rateOfB, -1))
        : value;
  }

  int of(ArrayFunction function, Block entries, Block rates) {
    double[] slopes = function.slopes(entries);
    int value = combination(slopes, rates);
    double step = Math.max(TINY, NEAR * entries.largestMagnitude());
    double[] jump = function.slopes(shaken(entries, step));
    double[] behind = function.slopes(shaken(entries, -step));
    double size = largest(jump);
    Arrays.setAll(jump, k -> jump[k] - behind[k]);
    return largest(jump) > JUMP * size ? withKink(value, combination(jump, rates)) : value;
  }

  /** The sum of all of some rates. */
  int sum(Block rates) {
    int sum = chain.newRates(1);
    for (int k = 0; k < rates.storedCount(); k++) {
      chain.link(sum, (int) rates.value(k), 1);
    }
    return sum;
  }

  private int combination(double[] weights, Block rates) {
    int sum = chain.newRates(1);
    for (int i = 0; i < rates.rows(); i++) {
      for (int k = rates.start(i); k < rates.start(i + 1); k++) {
        chain.link(sum, (int) rates.value(k), weights[i * rates.columns() + rates.column(i, k)]);
      }
    }
    return sum;
  }

  /** The value gets a rate of its own, by which a pass can tell whether the kink is of concern. */
  private int withKink(int value, int across) {
    int own = chain.newRates(1);
    chain.link(own, value, 1);
    chain.noteKink(own, across);
    return own;
  }

  /** The entries after a random step that keeps a matrix symmetric. */
  private static Block shaken(Block entries, double step) {
    double[] noise =
        new SplittableRandom(0).doubles(Math.max(entries.rows(), entries.columns())).toArray();
    double[] shifts = DenseBlock.allocate(entries.rows(), entries.columns());
    Arrays.setAll(
        shifts,
        k -> step * Math.sin(noise[k / entries.columns()] * noise[k % entries.columns()] / NEAR));
    return Blocks.combine(
        new DenseBlock(entries.rows(), entries.columns(), shifts), entries, Double::sum);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
