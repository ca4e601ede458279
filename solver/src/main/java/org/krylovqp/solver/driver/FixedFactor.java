package org.krylovqp.solver.driver;

import org.krylovqp.solver.accelerator.Accelerator;
import org.krylovqp.solver.accelerator.Iterate;
import org.krylovqp.solver.accelerator.Safeguard;
import org.krylovqp.solver.activeset.DualActiveSet;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.operator.KktAdmm;
import org.krylovqp.solver.presolve.Pipeline;
import org.krylovqp.solver.problem.KktResiduals;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.OptimalityErrors;
import org.krylovqp.solver.termination.TerminationCheck;

/**
 * Solves of one QP whose costs and bounds change in place. All that it needs is made at the start,
 * so a solve neither factors nor allocates. It can find optima only; other verdicts are for {@link
 * Driver}.
 */
public final class FixedFactor {
  /** The active-set method may take this many times the cost of ADMM, since a failure is dearer. */
  private static final double PATIENCE = 20;

  private final Pipeline pipeline;
  private final Qp working;
  private final double eps;
  private final TerminationCheck check;
  private final DualActiveSet activeSet;
  private final boolean pivots;
  private final KktAdmm admm;
  private final Safeguard safeguard;
  private final Accelerator accelerator;
  private final Iterate iterate;
  private final KktResiduals residuals;
  private final Point point;
  private final Point best;
  private int iterations;
  private final Runnable count = this::count;

  /** Sets up for a convex problem, whose vectors the caller goes on to change. */
  public FixedFactor(Qp problem, Options options, WorkCounters counters) {
    Options.Method method = options.method();
    eps = options.eps();
    pipeline = Pipeline.full(problem, eps, Deadline.NEVER);
    working = pipeline.working;
    check = new TerminationCheck(pipeline, eps);
    KktSystem kkt = KktSystem.of(working.p, working.a, counters, Deadline.NEVER);
    activeSet = new DualActiveSet(working, kkt.twin(), counters);
    pivots = options.automatic() && DualActiveSet.suits(working) && activeSet.reserve();
    admm = new KktAdmm(working, kkt, counters);
    safeguard = new Safeguard(admm, method.eta(), method.stepBound(), counters);
    accelerator = FirstOrder.accelerator(admm, safeguard, method);
    accelerator.reserve();
    iterate = new Iterate(admm.dimension());
    residuals = new KktResiduals(working);
    point = new Point(working);
    best = new Point(working);
    admm.start(working, point, residuals, iterate.point(), Deadline.NEVER);
  }

  /** Whether presolve has found no rows that contradict each other. */
  public boolean isConsistent() {
    return pipeline.reduction.contradictions().isEmpty();
  }

  /** Follows the problem's changes. Returns false if they need a new set-up. */
  public boolean follows() {
    boolean holds = pipeline.refresh();
    check.refresh();
    iterations = 0;
    return holds && (!pivots || activeSet.serves(working));
  }

  /** Runs the active-set method from a point. Returns whether the answer is optimal. */
  public boolean pivot(Point start, Point answer) {
    pipeline.toWorking(start, point);
    boolean sound = pivots && activeSet.start(working, point, PATIENCE, Deadline.NEVER);
    for (int round = 1; sound && round <= DualActiveSet.ROUNDS; round++) {
      sound = activeSet.improve(working, point, count);
      if (sound && activeSet.isRipe(round) && check.isOptimal(point, answer)) {
        return true;
      }
    }
    return false;
  }

  /** Runs ADMM from a point, and gives its best iterate. Returns whether that is optimal. */
  public boolean iterate(Point start, int most, Point answer) {
    pipeline.toWorking(start, point);
    best.set(point);
    residuals.evaluate(working, point);
    double least = Double.POSITIVE_INFINITY;
    admm.start(working, point, residuals, iterate.point(), Deadline.NEVER);
    accelerator.reset();
    safeguard.reset();
    for (int left = most, gap = 1; left > 0; gap++) {
      iterations++;
      Accelerator.Phase phase = accelerator.step(iterate);
      if (--left == 0) {
        accelerator.conclude(iterate);
      } else if (!FirstOrder.isWorthALook(phase, gap)) {
        continue;
      }
      gap = 0;
      admm.read(iterate.point(), point);
      if (residuals.evaluate(working, point) && residuals.error() < least) {
        least = residuals.error();
        best.set(point);
        if (least <= Context.WORTH_CHECKING * eps && check.isOptimal(best, answer)) {
          return true;
        }
      }
    }
    return check.isOptimal(best, answer);
  }

  private void count() {
    iterations++;
  }

  /** The iterations since the last {@link #follows}. */
  public int iterations() {
    return iterations;
  }

  /** The measures of the last answer. */
  public OptimalityErrors errors() {
    return check.errors;
  }
}
