package org.krylovqp.modeling.atom;

/** A function of two numbers. On arrays it goes entry by entry. */
public non-sealed interface BinaryFunction extends NamedFunction {
  double value(double a, double b);

  /** The partial derivative for an argument, counted from 0. See {@link UnaryFunction#slope}. */
  double slope(int argument, double a, double b);
}
