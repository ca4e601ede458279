package org.krylovqp.modeling.atom;

import java.util.Locale;

/** The functions of one number that have no canonical form. */
public enum Elementary implements UnaryFunction {
  SIN,
  COS,
  FLOOR,
  CEIL,
  ROUND;

  @Override
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public double value(double x) {
    // Adding 0 turns -0 into 0.
    return switch (this) {
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case FLOOR -> Math.floor(x) + 0.0;
      case CEIL -> Math.ceil(x) + 0.0;
      case ROUND -> (Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x)) + 0.0;
    };
  }

  @Override
  public double slope(double x) {
    return switch (this) {
      case SIN -> StrictMath.cos(x);
      case COS -> -StrictMath.sin(x);
      case FLOOR, CEIL, ROUND -> value(Math.nextDown(x)) == value(Math.nextUp(x)) ? 0 : Double.NaN;
    };
  }
}
