package org.krylovqp.solver;

import java.util.List;

/**
 * The derivative of an optimum along a {@link ProblemChange}. An entry that has no derivative is
 * NaN. Each call returns a new array.
 */
public final class ResultChange {
  private final double[] x;
  private final double[] y;
  private final double objective;
  private final List<String> warnings;

  ResultChange(double[] x, double[] y, double objective, List<String> warnings) {
    this.x = x;
    this.y = y;
    this.objective = objective;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the derivative of the variables. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the derivative of the multipliers. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the derivative of ½x'Px + c'x. */
  public double objective() {
    return objective;
  }

  /** Returns why entries are NaN or hold on one side only, and whether integers were held. */
  public List<String> warnings() {
    return warnings;
  }
}
