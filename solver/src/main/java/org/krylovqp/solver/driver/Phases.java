package org.krylovqp.solver.driver;

import java.util.function.Supplier;
import org.krylovqp.solver.activeset.DualActiveSet;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.operator.NumericalFailure;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Outcome;
import org.krylovqp.solver.termination.Outcome.Near;
import org.krylovqp.solver.termination.Outcome.Undecided;

/** The methods that work on a presolved and scaled problem, each taking over where one fails. */
final class Phases {
  /** The error at which the active rows are usually right, so that polishing ends the solve. */
  private static final double FIRST_POLISH = 1e-2;

  /** After polishing has failed, the error must fall by this factor before it is tried again. */
  private static final double RETRY = 100;

  /** Where polishing is impossible, ADMM seldom gains all digits in fewer iterations than this. */
  private static final int UNPOLISHED = 400;

  private final Workspace workspace;
  private final Context context;
  private final Options options;
  private final boolean condensed;
  private final boolean polishes;

  Phases(Workspace workspace, Context context) {
    this.workspace = workspace;
    this.context = context;
    options = context.options;
    condensed = context.problem.hasCondensedCones();
    polishes = options.polish() && !condensed;
  }

  /**
   * Runs each phase while there is no verdict.
   *
   * @param warm whether the start comes from another solve, so that a cold one can follow
   */
  Outcome run(boolean warm) {
    Outcome outcome = context.check.contradiction();
    outcome = next(outcome, pivots(), () -> SecondOrder.pivot(context, workspace));
    outcome = next(outcome, warm, this::repeatActiveSet);
    outcome = next(outcome, true, () -> iterateIfPromising(warm));
    outcome = next(outcome, options.finish(), () -> finish(false));
    boolean lastChance = options.finish() && !warm && workspace.folding == null;
    outcome = next(outcome, lastChance, () -> finish(true));
    return next(outcome, lastChance, () -> iterate(new Handover.OnStagnation()));
  }

  private Outcome next(Outcome sofar, boolean wanted, Supplier<Outcome> phase) {
    try {
      return wanted && sofar instanceof Undecided ? phase.get() : sofar;
    } catch (Budget.Exhausted stop) {
      return context.optimumOr(new Outcome.Stopped(stop.limit));
    } catch (NumericalFailure e) {
      return context.optimumOr(sofar);
    }
  }

  private boolean pivots() {
    return options.automatic()
        && workspace.folding == null
        && !workspace.activeSetFailed
        && DualActiveSet.suits(context.problem);
  }

  /** Tries the rows that were active in the last solve, which takes no iteration and no factor. */
  private Outcome repeatActiveSet() {
    Point point = context.best().copy();
    if (options.polish()
        && workspace.hasActiveSet()
        && workspace.polish(context).solve(context.problem, point, context.budget)
        && context.offerExact(point)) {
      context.monitor.methodStarted("active-set");
    }
    return context.optimumOr(new Undecided());
  }

  private Outcome iterateIfPromising(boolean warm) {
    if (!options.finish()) {
      return iterate(Handover.NEVER);
    }
    if (workspace.folding != null && !workspace.canFactor(context)) {
      return new Undecided(); // PDHG needs the whole problem
    }
    if (!warm && options.automatic() && isNearlyLinear() && workspace.canFactor(context)) {
      return new Undecided();
    }
    if (!workspace.firstOrder(context).usesFactor()) {
      return iterate(new Handover.OnStagnation());
    }
    Handover.ByCost handover =
        new Handover.ByCost(context.problem, workspace.kkt(context).symbolic(), context.counters);
    return condensed && !warm && !handover.allows(UNPOLISHED) ? new Undecided() : iterate(handover);
  }

  /**
   * Whether the optimum is likely to be a vertex, or near one: most variables have no curvature,
   * and the equalities cannot settle them. ADMM finds the active rows of such a problem slowly.
   */
  private boolean isNearlyLinear() {
    Qp problem = context.problem;
    Intervals rows = problem.intervals;
    SparseMatrix a = problem.a;
    boolean[] curved = new boolean[problem.n];
    int excesses = 0;
    int equalities = 0;
    for (int i = 0; i < rows.size; i++) {
      if (rows.softness(i) > 0) {
        for (int k = a.start[i]; k < a.start[i + 1]; k++) {
          curved[a.column[k]] = true;
        }
      } else {
        equalities += rows.isEquality(i) ? 1 : 0;
        excesses += Double.isFinite(rows.cap(i)) && a.rowLength(i) > 1 ? 1 : 0;
      }
    }
    int flat = excesses;
    for (int j = 0; j < problem.n; j++) {
      flat += curved[j] || problem.p.rowLength(j) > 0 ? 0 : 1;
    }
    return problem.conic.isEmpty() && 2 * flat >= problem.n + excesses && flat > equalities;
  }

  /** Iterates, and polishes whenever the iterate has come near enough. */
  private Outcome iterate(Handover handover) {
    FirstOrder method = workspace.firstOrder(context);
    boolean polishes = this.polishes && method.usesFactor();
    double target = polishes ? FIRST_POLISH : 0;
    method.start(context);
    Outcome outcome = method.advance(context, handover, target);
    while (outcome instanceof Near near) {
      outcome = polishes ? polish(near) : context.optimumOr(new Undecided());
      if (outcome instanceof Undecided && !handover.followsFailedPolish()) {
        outcome = method.advance(context, handover, method.error() / RETRY);
      }
    }
    return outcome;
  }

  private Outcome finish(boolean homogeneous) {
    if (!workspace.canFactor(context)) {
      return new Undecided();
    }
    Outcome outcome = SecondOrder.finish(context, workspace, homogeneous);
    if (outcome instanceof Near near) {
      context.offer(near.point());
      return polishes ? polish(near) : context.optimumOr(new Undecided());
    }
    return outcome;
  }

  private Outcome polish(Near near) {
    return workspace.canFactor(context)
        ? SecondOrder.polish(context, workspace.polish(context), near.point())
        : context.optimumOr(new Undecided());
  }
}
