package org.krylovqp.solver.driver;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.presolve.Folding;
import org.krylovqp.solver.presolve.Pipeline;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Assessment;
import org.krylovqp.solver.termination.CertificateSearch;
import org.krylovqp.solver.termination.Outcome;
import org.krylovqp.solver.termination.TerminationCheck;

/** What the phases of one solve share, and the best points that they have found. */
final class Context {
  /**
   * An ill-conditioned problem can have points within the tolerance whose objective is far off. A
   * second-order step gains digits cheaply, so such methods aim this much lower than was asked.
   */
  private static final double EXTRA_ACCURACY = 1e-3;

  /** They never aim below this, where rounding begins to decide. */
  private static final double FINEST_AIM = 1e-10;

  /** The full check costs several iterations, so it waits until the cheap one is this near. */
  static final double WORTH_CHECKING = 10;

  /** What the methods work on: the working problem, or its folded form. */
  final Qp problem;

  final Options options;
  final Budget budget;
  final Monitor monitor;
  final WorkCounters counters;
  final TerminationCheck check;
  final CertificateSearch certificates;

  /** The error at which a second-order method has nothing more to gain. */
  final double aim;

  private final @Nullable Folding folding;
  private final Point best;
  private double bestError = Double.POSITIVE_INFINITY;
  private Outcome.@Nullable Optimal optimum;

  Context(
      Pipeline pipeline,
      @Nullable Folding folding,
      Point start,
      Options options,
      Budget budget,
      Monitor monitor,
      WorkCounters counters) {
    this.options = options;
    this.budget = budget;
    this.monitor = monitor;
    this.counters = counters;
    this.folding = folding;
    problem = folding == null ? pipeline.working : folding.folded;
    check = new TerminationCheck(pipeline, options.eps());
    certificates = new CertificateSearch(pipeline.working, check, counters, budget);
    aim = Math.min(options.eps(), Math.max(EXTRA_ACCURACY * options.eps(), FINEST_AIM));
    best = folding == null ? start : folding.fold(start);
  }

  /** The point of the working problem for a point of the methods. */
  Point unfolded(Point point) {
    return folding == null ? point : folding.unfold(point);
  }

  /** The verdict that a ray from a point proves, if any. The ray is overwritten. */
  Outcome examine(Point ray, Point from) {
    if (folding == null) {
      return certificates.examine(ray, from);
    }
    Vectors.addMultiple(1, from.x, ray.x);
    Vectors.addMultiple(1, from.y, ray.y);
    Point whole = folding.unfold(ray);
    Point start = folding.unfold(from);
    whole.setDifference(whole, start);
    return certificates.examine(whole, start);
  }

  /** Keeps an iterate if it is the best so far, and shows it to the monitor. */
  void record(Point point, double error, DoubleSupplier condition) {
    if (error < bestError) {
      bestError = error;
      best.set(point);
    }
    // The paper reports the residuals of the iterate itself, which may lie outside its bounds.
    Supplier<Assessment> shown =
        () ->
            options.method().paper()
                ? TerminationCheck.describe(problem, point.copy())
                : check.assess(unfolded(point));
    if (!monitor.keepGoing(shown, condition)) {
      throw new Budget.Exhausted(Outcome.Limit.INTERRUPT);
    }
  }

  /** Lets the monitor's record end at the optimum, if polishing has found one. */
  void showOptimum() {
    if (optimum != null) {
      monitor.keepGoing(optimum::assessment, () -> Double.NaN);
    }
  }

  /** Checks a point, and keeps it if it is the most accurate optimum. Returns its error. */
  double offer(Point point) {
    return offer(point, optimum == null ? options.eps() : optimum.assessment().error());
  }

  /** The same if the point's residual is small, and otherwise an infinite error. */
  double offerIfNear(Point point, double residual) {
    return residual <= WORTH_CHECKING * options.eps() ? offer(point) : Double.POSITIVE_INFINITY;
  }

  /**
   * Checks a point that no iteration has led to, and returns whether it meets the aim. Short of
   * that, it is kept only as an improvement on an optimum.
   */
  boolean offerExact(Point point) {
    return offer(point, optimum == null ? aim : optimum.assessment().error()) <= aim;
  }

  private double offer(Point point, double worst) {
    Point working = unfolded(point);
    Assessment assessment = check.assess(working);
    if (assessment.error() <= Math.max(aim, worst)
        && check.optimal(working, assessment) instanceof Outcome.Optimal better) {
      optimum = better;
    }
    return assessment.error();
  }

  /** The iterate with the least residuals, or the start if there has been none. */
  Point best() {
    return best;
  }

  /** Forgets the iterates of a method that has failed, which would mislead the next. */
  void restartFrom(Point start) {
    best.set(start);
    bestError = Double.POSITIVE_INFINITY;
  }

  boolean hasOptimum() {
    return optimum != null;
  }

  /** The best optimum that has been offered, or else the given outcome. */
  Outcome optimumOr(Outcome otherwise) {
    return optimum != null ? optimum : otherwise;
  }
}
