package org.krylovqp.solver.driver;

import org.krylovqp.solver.accelerator.Accelerator;
import org.krylovqp.solver.accelerator.Accelerator.Phase;
import org.krylovqp.solver.accelerator.AlternatingKrylov;
import org.krylovqp.solver.accelerator.Anderson;
import org.krylovqp.solver.accelerator.Iterate;
import org.krylovqp.solver.accelerator.PairedKrylov;
import org.krylovqp.solver.accelerator.Plain;
import org.krylovqp.solver.accelerator.Safeguard;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.operator.KktAdmm;
import org.krylovqp.solver.operator.Pdhg;
import org.krylovqp.solver.operator.Splitting;
import org.krylovqp.solver.problem.KktResiduals;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Outcome;

/** The phase that iterates an operator under an accelerator. It is kept from solve to solve. */
final class FirstOrder {
  /** The paper measures its residuals this often, and no method does so less often. */
  private static final int LONGEST_GAP = 25;

  /** Measuring costs about as much as an iteration. */
  private static final int SHORTEST_GAP = 5;

  /** Rays are looked for when the error has not fallen below this share of its last value. */
  private static final double STAGNANT = 0.5;

  private final Splitting operator;
  private final Safeguard safeguard;
  private final Accelerator accelerator;
  private final String name;
  private final boolean paper;
  private final Iterate iterate;
  private final Point point;
  private final Point ray;
  private final KktResiduals residuals;
  private int iterations;
  private int lastLook;

  FirstOrder(Qp problem, Splitting operator, Options.Method method, WorkCounters counters) {
    this.operator = operator;
    paper = method.paper();
    iterate = new Iterate(operator.dimension());
    point = new Point(problem);
    ray = new Point(problem);
    residuals = new KktResiduals(problem);
    safeguard = new Safeguard(operator, method.eta(), method.stepBound(), counters);
    accelerator = accelerator(operator, safeguard, method);
    String scheme =
        !method.attempts().isEmpty() ? "krylov-" : method.andersonMemory() > 0 ? "anderson-" : "";
    name = scheme + (usesFactor() ? "admm" : "pdhg");
  }

  static Accelerator accelerator(Splitting operator, Safeguard safeguard, Options.Method method) {
    if (!method.attempts().isEmpty()) {
      return operator instanceof KktAdmm admm && !admm.pairsCheaply()
          ? new AlternatingKrylov(admm, safeguard, method.attempts())
          : new PairedKrylov(operator, safeguard, method.attempts(), !method.paper());
    }
    return method.andersonMemory() > 0
        ? new Anderson(operator, safeguard, method.andersonMemory(), method.andersonInterval())
        : new Plain(operator);
  }

  /** Whether an iterate is worth measuring, so many iterations after the last one that was. */
  static boolean isWorthALook(Phase phase, int gap) {
    return gap >= LONGEST_GAP
        || phase == Phase.RESTARTED
        || (phase != Phase.GATHERING && gap >= SHORTEST_GAP);
  }

  /** Whether factorizations are allowed, and are known to fit. */
  boolean usesFactor() {
    return !(operator instanceof Pdhg);
  }

  /** The relative residual of the iterate that was looked at last. */
  double error() {
    return residuals.error();
  }

  /** Starts from the best point so far, or from zero if that overflows. */
  void start(Context context) {
    point.set(context.best());
    if (!residuals.evaluate(context.problem, point)) {
      point.set(new Point(context.problem));
      residuals.evaluate(context.problem, point);
    }
    context.monitor.methodStarted(name);
    operator.start(context.problem, point, residuals, iterate.point(), context.budget);
    context.monitor.setUpEnded();
    accelerator.reset();
    safeguard.reset();
    iterations = 0;
    lastLook = 0;
  }

  /**
   * Iterates until there is a verdict or the handover is due. A point that is optimal, or whose
   * error is below the target, ends it as {@link Outcome.Near}; another call then goes on.
   */
  Outcome advance(Context context, Handover handover, double target) {
    if (iterations == 0 && isOptimal(context)) {
      return new Outcome.Near(point.copy());
    }
    operator.resume(context.budget);
    while (true) {
      double lastError = error();
      Phase phase = stepUntilLook(context);
      operator.read(iterate.previous(), ray);
      operator.read(iterate.point(), point);
      if (!residuals.evaluate(context.problem, point, operator.rowValues())) {
        return new Outcome.Undecided();
      }
      context.record(point, error(), accelerator::condition);
      boolean optimal = isOptimal(context);
      // A slow drift can hide below the tolerance, so even an optimal point has its ray examined.
      if (optimal || error() > STAGNANT * lastError) {
        ray.setDifference(point, ray);
        Outcome proof = context.examine(ray, point);
        if (!(proof instanceof Outcome.Undecided)) {
          return proof;
        }
      }
      if (optimal || error() < target) {
        return new Outcome.Near(point.copy());
      }
      if (handover.isDue(iterations, error(), Math.max(target, context.options.eps()))) {
        return new Outcome.Undecided();
      }
      boolean betweenCycles = phase == Phase.RESTARTED || phase == Phase.READY;
      if (operator.review(
          point, residuals, iterations, betweenCycles, iterate.point(), context.budget)) {
        accelerator.reset();
        safeguard.reset();
      }
    }
  }

  private boolean isOptimal(Context context) {
    return context.offerIfNear(point, error()) <= context.options.eps();
  }

  private Phase stepUntilLook(Context context) {
    while (true) {
      context.budget.spendIteration();
      Phase phase = accelerator.step(iterate);
      int gap = ++iterations - lastLook;
      boolean last = context.budget.isLastIteration();
      if (last) {
        accelerator.conclude(iterate);
      }
      context.monitor.stepped();
      if (last || (paper ? gap >= LONGEST_GAP : isWorthALook(phase, gap))) {
        lastLook = iterations;
        return phase;
      }
    }
  }
}
