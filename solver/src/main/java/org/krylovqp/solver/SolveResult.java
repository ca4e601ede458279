package org.krylovqp.solver;

import java.util.Arrays;
import java.util.Optional;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.derivative.Differentiable;
import org.krylovqp.solver.derivative.Linearization;
import org.krylovqp.solver.factor.FactorTooLargeException;
import org.krylovqp.solver.integer.Discrete;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Assessment;
import org.krylovqp.solver.termination.Outcome;

/** The driver's answer as a {@link Result}. Callers get copies of its arrays. */
record SolveResult(
    Qp problem,
    Discrete discrete,
    Outcome outcome,
    Assessment assessment,
    Statistics statistics,
    Optional<Search> search)
    implements Result, Differentiable {
  static Residuals residualsOf(Assessment point) {
    return new Residuals(point.primal(), point.row(), point.dual(), point.gap());
  }

  @Override
  public Status status() {
    if (outcome instanceof Outcome.Optimal) {
      return Status.OPTIMAL;
    } else if (outcome instanceof Outcome.Infeasible) {
      return Status.INFEASIBLE;
    } else if (outcome instanceof Outcome.Unbounded) {
      return Status.UNBOUNDED;
    } else if (outcome instanceof Outcome.Stopped stopped) {
      return switch (stopped.limit()) {
        case ITERATIONS -> Status.ITERATION_LIMIT;
        case TIME -> Status.TIME_LIMIT;
        case INTERRUPT -> Status.INTERRUPTED;
      };
    }
    return Status.NUMERICAL_ERROR;
  }

  @Override
  public double[] x() {
    return copyOf(assessment.point().x);
  }

  @Override
  public double[] s() {
    Intervals rows = problem.intervals;
    double[] slack = new double[problem.m];
    for (int i = 0; i < rows.size; i++) {
      double value = problem.a.rowTimes(i, assessment.point().x);
      slack[i] = Math.max(0, Math.min(value - rows.lower[i], rows.upper[i] - value));
    }
    for (ShiftedCone cone : problem.conic) {
      double[] own = new double[cone.apex.length];
      Arrays.setAll(
          own, k -> cone.apex[k] - problem.a.rowTimes(cone.from + k, assessment.point().x));
      cone.projection().project(own);
      System.arraycopy(own, 0, slack, cone.from, own.length);
    }
    return slack;
  }

  @Override
  public double[] y() {
    return copyOf(assessment.point().y);
  }

  @Override
  public double objective() {
    return assessment.objective();
  }

  @Override
  public Residuals residuals() {
    return residualsOf(assessment);
  }

  @Override
  public Optional<double[]> certificate() {
    return outcome instanceof Outcome.Infeasible proof && proof.weights().length > 0
        ? Optional.of(copyOf(proof.weights()))
        : Optional.empty();
  }

  @Override
  public Optional<double[]> direction() {
    return outcome instanceof Outcome.Unbounded proof
        ? Optional.of(copyOf(proof.direction()))
        : Optional.empty();
  }

  @Override
  public Linearization linearize() {
    if (status() != Status.OPTIMAL) {
      throw new IllegalStateException(
          "there is no optimum to differentiate: the status is " + status() + ".");
    }
    try {
      return search.isPresent()
          ? new Linearization(problem, discrete, assessment.point())
          : new Linearization(discrete.relax(problem), Discrete.NONE, assessment.point());
    } catch (FactorTooLargeException e) {
      throw new ProblemTooLargeException(e);
    }
  }

  /** Adding 0 turns −0, which a division by a negative coefficient leaves, into 0. */
  private static double[] copyOf(double[] vector) {
    double[] copy = new double[vector.length];
    Arrays.setAll(copy, k -> vector[k] + 0.0);
    return copy;
  }

  @Override
  public String toString() {
    return "%s with objective %s after %d iterations"
        .formatted(status(), objective(), statistics.iterations());
  }
}
