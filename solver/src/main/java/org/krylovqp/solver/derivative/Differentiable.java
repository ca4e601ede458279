package org.krylovqp.solver.derivative;

/** A result that still knows its problem. */
public interface Differentiable {
  /**
   * Linearizes the optimality conditions.
   *
   * @throws IllegalStateException if there is no optimum
   */
  Linearization linearize();
}
