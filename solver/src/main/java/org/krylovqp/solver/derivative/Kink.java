package org.krylovqp.solver.derivative;

import java.util.Arrays;
import java.util.function.Consumer;
import org.krylovqp.solver.linalg.Vectors;

/**
 * An interval or a cone that is about to bind or to come free, so that its projection has two
 * Jacobians.
 *
 * @param from its first row
 * @param outward the change of its rows that would make it bind
 * @param jump multiplies a vector by the difference of the Jacobians
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Kink(int from, double[] outward, Consumer<double[]> jump) {
  /** How far a change of all rows takes this one from the kink, to either side. */
  double crossing(double[] change) {
    double[] own = slice(change);
    jump.accept(own);
    return Vectors.largest(own);
  }

  /** How far a change of all rows presses on this one. */
  double pressure(double[] change) {
    return Vectors.dot(outward, slice(change));
  }

  void addOutward(double factor, double[] rows) {
    for (int k = 0; k < outward.length; k++) {
      rows[from + k] += factor * outward[k];
    }
  }

  private double[] slice(double[] rows) {
    return Arrays.copyOfRange(rows, from, from + outward.length);
  }
}
