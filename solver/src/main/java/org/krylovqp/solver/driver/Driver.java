package org.krylovqp.solver.driver;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.finish.OptimalSet;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.presolve.Pipeline;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Assessment;
import org.krylovqp.solver.termination.Outcome;
import org.krylovqp.solver.termination.Outcome.Optimal;
import org.krylovqp.solver.termination.TerminationCheck;

/** One solve, from the caller's problem to an answer in the caller's terms. */
public final class Driver {
  /** How a solve ended, and the optimum or else the best point that it found. */
  public record Answer(Outcome outcome, Assessment assessment) {}

  /** Each change of units gains about six digits of range. */
  private static final int RESCALINGS = 4;

  private final Options options;
  private final Budget budget;

  public Driver(Options options, Budget budget) {
    this.options = options;
    this.budget = budget;
  }

  /** Solves from a point of the problem, or from zero. */
  public Answer solve(Workspace workspace, Qp problem, @Nullable Point start, Monitor monitor) {
    boolean warm = start != null || workspace.isWarm();
    Answer answer = attempt(workspace, problem, start, monitor, true, warm);
    if (warm && answer.outcome() instanceof Outcome.Undecided) {
      // What was inherited may be at fault, and a re-solve must end as a fresh solve would.
      workspace.forgetScaling();
      answer = attempt(workspace, problem, null, monitor, true, false);
    }
    if (answer.outcome() instanceof Outcome.Undecided && workspace.unfold()) {
      answer = attempt(workspace, problem, null, monitor, true, false);
    }
    for (int round = 0;
        round < RESCALINGS && isInDoubt(problem, answer) && workspace.rescale();
        round++) {
      Answer next = attempt(workspace, problem, null, monitor, true, false);
      if (answer.outcome() instanceof Optimal && !(next.outcome() instanceof Optimal)) {
        break;
      }
      answer = next;
    }
    if (answer.outcome() instanceof Outcome.Unbounded
        || answer.outcome() instanceof Outcome.Undecided) {
      // Descent means nothing without a feasible point, and an objective can hide a contradiction.
      Answer rows = auxiliary(workspace, problem.withoutObjective());
      return new Answer(
          rows.outcome() instanceof Optimal ? answer.outcome() : rows.outcome(),
          answer.outcome() instanceof Outcome.Undecided
              ? answer.assessment()
              : TerminationCheck.describe(problem, rows.assessment().point()));
    }
    return answer;
  }

  /**
   * Whether the units may be to blame. A cone's constants, such as the 1 of 1/x, can make the floor
   * under the objective so high that any small objective passes.
   */
  private static boolean isInDoubt(Qp problem, Answer answer) {
    return answer.outcome() instanceof Optimal
        ? answer.assessment().restsOnFloor()
            && Vectors.largest(problem.c) > 0
            && problem.conic.stream().anyMatch(cone -> cone.hasConstantRow(problem.a))
        : answer.outcome() instanceof Outcome.Undecided;
  }

  /** Presolves and scales; iterates, finishes and polishes; chooses among ties; maps back. */
  private Answer attempt(
      Workspace workspace,
      Qp problem,
      @Nullable Point start,
      Monitor monitor,
      boolean breaksTies,
      boolean warm) {
    Pipeline pipeline;
    try {
      pipeline = workspace.prepare(problem, options, budget);
      budget.check();
    } catch (Budget.Exhausted stop) {
      Point untouched = start == null ? new Point(problem) : start.copy();
      problem.projectMultipliers(untouched.y);
      return new Answer(
          new Outcome.Stopped(stop.limit), TerminationCheck.describe(problem, untouched));
    }
    Point first = new Point(pipeline.working);
    if (start != null) {
      pipeline.toWorking(start, first);
    }
    Context context =
        new Context(
            pipeline, workspace.folding, first, options, budget, monitor, workspace.counters);
    Outcome outcome = new Phases(workspace, context).run(warm);
    if (outcome instanceof Optimal optimal) {
      workspace.reached = optimal.point();
      Optimal chosen =
          breaksTies ? breakTies(workspace, context, pipeline.working, optimal) : optimal;
      return new Answer(chosen, chosen.assessment());
    }
    if (outcome instanceof Outcome.Undecided
        || (outcome instanceof Outcome.Stopped stop && stop.limit() != Outcome.Limit.INTERRUPT)) {
      context.certificates.requireNoneSkipped();
    }
    Assessment best = context.check.assess(context.unfolded(context.best()));
    boolean finite = Double.isFinite(best.objective() + best.gap());
    return new Answer(
        outcome, finite ? best : TerminationCheck.describe(problem, new Point(problem)));
  }

  /** Brings an optimum that has run away back to the data's size, and to a vertex if asked. */
  private Optimal breakTies(Workspace workspace, Context context, Qp problem, Optimal optimum) {
    if (!options.method().paper() && OptimalSet.isFarOut(problem, optimum.point())) {
      optimum = moved(workspace, context, optimum, OptimalSet.smallest(problem, optimum.point()));
    }
    if (options.vertex()) {
      Qp toVertex = OptimalSet.vertex(problem, optimum.point(), new Random(0));
      optimum = moved(workspace, context, optimum, toVertex);
    }
    return optimum;
  }

  /** The optimum with the x that solves another problem, if it passes the check as well. */
  private Optimal moved(Workspace workspace, Context context, Optimal optimum, Qp choice) {
    Answer answer = auxiliary(workspace, choice);
    Point point = new Point(answer.assessment().point().x, optimum.point().y);
    return answer.outcome() instanceof Optimal
            && context.check.optimal(point, context.check.assess(point)) instanceof Optimal moved
        ? moved
        : optimum;
  }

  private Answer auxiliary(Workspace parent, Qp problem) {
    Workspace workspace = new Workspace(parent.counters);
    workspace.unfold();
    return attempt(workspace, problem, null, Monitor.SILENT, false, false);
  }
}
