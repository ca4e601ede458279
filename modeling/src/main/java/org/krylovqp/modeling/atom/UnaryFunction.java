package org.krylovqp.modeling.atom;

/** A function of one number. On an array it goes entry by entry. */
public non-sealed interface UnaryFunction extends NamedFunction {
  double value(double x);

  /** The derivative. At a kink it is that of either side, and at a jump it is NaN. */
  double slope(double x);
}
