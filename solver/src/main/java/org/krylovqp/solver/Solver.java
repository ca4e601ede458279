package org.krylovqp.solver;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.driver.Budget;
import org.krylovqp.solver.driver.Driver;
import org.krylovqp.solver.driver.Workspace;
import org.krylovqp.solver.factor.FactorTooLargeException;
import org.krylovqp.solver.integer.BranchAndBound;
import org.krylovqp.solver.integer.Discrete;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Convexity;
import org.krylovqp.solver.problem.Inputs;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Solves a problem, and solves it again after changes.
 *
 * <pre>{@code
 * Solver solver = new Solver(problem, Settings.defaults());
 * Result first = solver.solve();
 * solver.update(problem.withCost(otherCost));
 * Result second = solver.solve(); // starts from the first answer, with the same factor
 * }</pre>
 *
 * <p>The same calls give the same bits, unless a time limit or an interrupt cuts in. A solver
 * belongs to one thread at a time; separate solvers share nothing.
 */
public final class Solver {
  private final WorkCounters counters = new WorkCounters();
  private final Workspace workspace = new Workspace(counters);
  private Qp problem;
  private Discrete discrete;
  private Settings settings;

  /** Where the next solve starts: the last optimum, or the caller's guess. */
  private @Nullable Point start;

  /** The best iterate of a solve that was cut short. It is of use only for the same problem. */
  private @Nullable Point unfinished;

  /** Makes a solver with the default settings. */
  public Solver(Problem problem) {
    this(problem, Settings.defaults());
  }

  /** Makes a solver. The set-up waits for the first solve, whose limits then cover it. */
  public Solver(Problem problem, Settings settings) {
    this.problem = problem.data;
    this.discrete = problem.discrete;
    this.settings = Objects.requireNonNull(settings, "settings");
  }

  /**
   * Solves. After an optimal solve the next one starts from its answer, and after a limit it goes
   * on from the best iterate. With integers, each search begins anew, and first tries the integers
   * of the last incumbent or of {@link #warmStart}. An interrupt stops it, and stays set on the
   * thread.
   *
   * @throws NotConvexException if P is not positive semidefinite
   * @throws ProblemTooLargeException if a factor that cannot be avoided does not fit in the heap
   */
  public Result solve() {
    return run(null);
  }

  /** Solves as {@link #solve()} does, and tells a listener how it goes. */
  public Result solve(ProgressListener listener) {
    return run(Objects.requireNonNull(listener, "listener"));
  }

  private Result run(@Nullable ProgressListener listener) {
    Budget budget = settings.newBudget();
    SolveRecorder recorder = new SolveRecorder(counters, budget, listener);
    counters.reset();
    try {
      return discrete.isEmpty() || settings.relax()
          ? solveContinuous(budget, recorder)
          : search(budget, recorder);
    } catch (Convexity.NegativeCurvature e) {
      throw new NotConvexException(e.direction);
    } catch (FactorTooLargeException e) {
      throw new ProblemTooLargeException(e);
    }
  }

  private Result search(Budget budget, SolveRecorder recorder) {
    recorder.methodStarted("branch-and-bound");
    recorder.setUpEnded();
    BranchAndBound.Answer answer =
        new BranchAndBound(
                problem,
                discrete,
                settings.options(),
                settings.limits(budget),
                counters,
                recorder::keepSearching)
            .solve(start);
    recorder.searched(answer.standing());
    unfinished = null;
    if (answer.standing().solved()) {
      start = answer.standing().point().point();
    }
    Search search =
        SearchState.of(answer.standing(), answer.reachedNodeLimit(), answer.onlyIntegralityFails());
    return new SolveResult(
        problem,
        discrete,
        answer.outcome(),
        answer.standing().point(),
        recorder.statistics(),
        Optional.of(search));
  }

  private Result solveContinuous(Budget budget, SolveRecorder recorder) {
    Point from = unfinished != null ? unfinished : start;
    Driver.Answer answer =
        new Driver(settings.options(), budget)
            .solve(workspace, discrete.relax(problem), from, recorder);
    Result result =
        new SolveResult(
            problem,
            discrete,
            answer.outcome(),
            answer.assessment(),
            recorder.statistics(),
            Optional.empty());
    unfinished = null;
    switch (result.status()) {
      case OPTIMAL -> start = answer.assessment().point();
      case ITERATION_LIMIT, TIME_LIMIT, INTERRUPTED -> unfinished = answer.assessment().point();
      case INFEASIBLE, UNBOUNDED, NUMERICAL_ERROR -> workspace.forgetStepSizes();
    }
    return result;
  }

  /**
   * Replaces the problem. The next solve redoes only what the change requires: new costs and bounds
   * keep the factor, and new values in the same patterns keep the ordering. It starts warm if the
   * sizes are the same.
   */
  public void update(Problem changed) {
    if (changed.data != problem && unfinished != null) {
      unfinished = null;
      workspace.forgetStepSizes();
    }
    problem = changed.data;
    discrete = changed.discrete;
    if (start != null && !start.fits(problem)) {
      start = null;
    }
  }

  /** Replaces the settings for the solves that follow. */
  public void setSettings(Settings settings) {
    this.settings = Objects.requireNonNull(settings, "settings");
  }

  /** Starts the next solve from a guess of the variables and the multipliers. */
  public void warmStart(double[] x, double[] y) {
    start = new Point(Inputs.vector("x", x, problem.n), Inputs.vector("y", y, problem.m));
    unfinished = null;
  }

  /** Starts the next solve as a new solver would, but for the ordering. */
  public void coldStart() {
    start = null;
    unfinished = null;
    workspace.forgetScaling();
  }
}
