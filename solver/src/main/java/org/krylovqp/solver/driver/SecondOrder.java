package org.krylovqp.solver.driver;

import org.krylovqp.solver.activeset.DualActiveSet;
import org.krylovqp.solver.finish.InteriorPoint;
import org.krylovqp.solver.finish.Polish;
import org.krylovqp.solver.problem.KktResiduals;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Outcome;

/** The phases that factor at every step: the interior-point finish, and polishing. */
final class SecondOrder {
  /** No problem of the public sets needs more than about half as many. */
  private static final int MOST_STEPS = 250;

  /** The steps without a better point after which the interior-point method gives up. */
  private static final int PATIENCE = 30;

  /** On its way to a certificate, the embedding has no better point to show for much longer. */
  private static final int CERTIFICATE_PATIENCE = 100;

  /** Once there is an optimum, steps that gain no digits have met the limits of rounding. */
  private static final int OPTIMUM_PATIENCE = 3;

  /** A guess of the active rows that is still wrong after this many solves was a poor one. */
  private static final int POLISH_ROUNDS = 5;

  /** So was one whose changes do not halve from solve to solve, unless they are about this few. */
  private static final int FEW_CHANGES = 4;

  /** At this residual the active rows of a QP usually stand, and one solve on them ends it. */
  private static final double FIRST_POLISH = 1e-6;

  /** After polishing has failed, the residual must fall by this factor before the next try. */
  private static final double RETRY = 100;

  /** Rays are looked for when the residual has not fallen below this share of its last value. */
  private static final double STAGNANT = 0.9;

  private SecondOrder() {}

  /** Runs the interior-point method. Short of a certificate, it ends near its best point. */
  static Outcome finish(Context context, Workspace workspace, boolean homogeneous) {
    InteriorPoint method =
        new InteriorPoint(context.problem, workspace.newton(context), homogeneous, context.budget);
    KktResiduals residuals = new KktResiduals(context.problem);
    Point point = method.point();
    context.monitor.methodStarted("interior-point");
    context.monitor.setUpEnded();
    context.certificates.restart();
    Point nearest = new Point(context.problem);
    Point scratch = new Point(context.problem);
    Outcome best = new Outcome.Undecided();
    double leastError = Double.POSITIVE_INFINITY;
    double leastResidual = Double.POSITIVE_INFINITY;
    double leastProducts = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    double nextPolish =
        context.options.polish() && context.problem.conic.isEmpty() ? FIRST_POLISH : 0;
    boolean sound = method.start(workspace.kkt(context)) && method.measure(residuals);
    for (int step = 0; sound && step < MOST_STEPS; step++) {
      context.budget.spendIteration();
      double before = residuals.error();
      if (!method.step(residuals) || !method.measure(residuals)) {
        break;
      }
      context.record(point, residuals.error(), () -> Double.NaN);
      if (!homogeneous) {
        workspace.reached = point;
      }
      boolean stagnant = residuals.error() > STAGNANT * before;
      // While polishing is likely to end the solve, a check of the iterate would be wasted.
      boolean waits = nextPolish > 0 && !stagnant && residuals.error() > context.aim;
      double error =
          waits ? Double.POSITIVE_INFINITY : context.offerIfNear(point, residuals.error());
      if (2 * error < leastError || 2 * residuals.error() < leastResidual) {
        lastProgress = step;
        leastResidual = Math.min(leastResidual, residuals.error());
      }
      // While the objective is still far off, the relative gap stays near 1 however fast it falls.
      if (residuals.gap > 0.5 && 2 * method.products() < leastProducts) {
        lastProgress = step;
        leastProducts = method.products();
      }
      if (error < leastError || (error == leastError && residuals.error() <= leastResidual)) {
        leastError = error;
        best = new Outcome.Near(method.purified(nearest));
      }
      if (homogeneous || context.hasOptimum() || stagnant) {
        Outcome proof = examineRays(context, method, scratch);
        if (!(proof instanceof Outcome.Undecided)) {
          return proof;
        }
      }
      if (residuals.error() < nextPolish && leastError > context.aim) {
        nextPolish = residuals.error() / RETRY;
        if (endsOnActiveRows(context, workspace.polish(context), method.purified(scratch))) {
          context.showOptimum();
          return context.optimumOr(best);
        }
      }
      int patience =
          context.hasOptimum() ? OPTIMUM_PATIENCE : homogeneous ? CERTIFICATE_PATIENCE : PATIENCE;
      sound = leastError > context.aim && step + 1 - lastProgress < patience;
    }
    return best;
  }

  private static Outcome examineRays(Context context, InteriorPoint method, Point scratch) {
    // A direction lies outside the cones, and a condensed one is dear to project on.
    if (!context.problem.hasCondensedCones()) {
      scratch.set(method.direction());
      Outcome proof = context.examine(scratch, method.point());
      if (!(proof instanceof Outcome.Undecided)) {
        return proof;
      }
    }
    scratch.set(method.point());
    return context.examine(scratch, method.point());
  }

  private static boolean endsOnActiveRows(Context context, Polish polish, Point point) {
    polish.guess(context.problem, point);
    return polish.solve(context.problem, point, context.budget) && context.offerExact(point);
  }

  /** Runs the dual active-set method from the best point, as long as that costs less than ADMM. */
  static Outcome pivot(Context context, Workspace workspace) {
    if (!workspace.canFactor(context)) {
      return new Outcome.Undecided();
    }
    Qp problem = context.problem;
    DualActiveSet method = workspace.activeSet(context);
    Point start = context.best().copy();
    Point point = start.copy();
    workspace.activeSetFailed = true; // also if a limit stops it
    boolean sound = method.start(problem, point, 1, context.budget);
    context.monitor.methodStarted("active-set");
    context.monitor.setUpEnded();
    for (int rounds = 0; sound && !(method.isRipe(rounds) && context.offerExact(point)); rounds++) {
      sound =
          rounds < DualActiveSet.ROUNDS
              && method.improve(problem, point, context.budget::spendIteration);
      if (sound) {
        context.record(point, method.residual(), () -> Double.NaN);
      }
    }
    workspace.activeSetFailed = !context.hasOptimum();
    if (!context.hasOptimum()) {
      context.restartFrom(start);
    }
    return context.optimumOr(new Outcome.Undecided());
  }

  /** Solves on the active rows of a point, and corrects them. Any optimum so far is the outcome. */
  static Outcome polish(Context context, Polish polish, Point near) {
    polish.guess(context.problem, near);
    Point point = near.copy();
    int lastChanges = Integer.MAX_VALUE;
    for (int round = 0; round < POLISH_ROUNDS; round++) {
      if (!polish.solve(context.problem, point, context.budget) || context.offerExact(point)) {
        break;
      }
      int changes = polish.revise(context.problem, point);
      if (changes > lastChanges / 2 + FEW_CHANGES) {
        break;
      }
      lastChanges = changes;
      if (changes > 0) {
        point.set(near); // a wrong guess can lead far away, and the way back would cost digits
      }
    }
    context.showOptimum();
    return context.optimumOr(new Outcome.Undecided());
  }
}
