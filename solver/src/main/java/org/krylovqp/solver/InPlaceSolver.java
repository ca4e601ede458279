package org.krylovqp.solver;

import java.util.Objects;
import java.util.Optional;
import org.krylovqp.solver.driver.Budget;
import org.krylovqp.solver.driver.Driver;
import org.krylovqp.solver.driver.FixedFactor;
import org.krylovqp.solver.driver.Workspace;
import org.krylovqp.solver.factor.FactorTooLargeException;
import org.krylovqp.solver.integer.Discrete;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Inputs;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.termination.Assessment;
import org.krylovqp.solver.termination.OptimalityErrors;

/**
 * Solves one quadratic program again and again while its costs and bounds change, as a controller
 * does. All set-up is done by the constructor. A step then neither factors nor allocates, so it
 * gives the garbage collector no work.
 *
 * <pre>{@code
 * InPlaceSolver solver = new InPlaceSolver(problem, Settings.defaults());
 * while (running) {
 *   solver.setBounds(0, state, state);
 *   if (solver.solve() == Status.OPTIMAL) {
 *     solver.readX(plan);
 *   }
 * }
 * }</pre>
 *
 * <p>Each solve starts from the last answer. The set-up is repeated, with its allocations, if a row
 * becomes an equality or ceases to be one. A solver belongs to one thread at a time.
 */
public final class InPlaceSolver {
  /** The iterations on the fixed factor after which an ordinary solve is likely to be quicker. */
  private static final int PATIENCE = 500;

  private final Qp problem;
  private final Settings settings;
  private final WorkCounters counters = new WorkCounters();
  private final Workspace workspace = new Workspace(counters);
  private final Point start;
  private final Point answer;
  private FixedFactor fixed;
  private double objective = Double.NaN;
  private final double[] residuals = Vectors.filled(4, Double.NaN);
  private int iterations;

  /**
   * Copies a problem and sets up for it. The scaling is chosen now, so its costs and bounds should
   * be of their usual size.
   *
   * @throws IllegalArgumentException if the problem has cones or integers, or the settings ask for
   *     PDHG or the paper's preset
   * @throws NotConvexException if P is not positive semidefinite
   * @throws ProblemTooLargeException if the factor does not fit in the heap
   */
  public InPlaceSolver(Problem problem, Settings settings) {
    Qp given = problem.data;
    if (!given.conic.isEmpty() || !(problem.discrete.isEmpty() || settings.relax())) {
      throw new IllegalArgumentException(
          "only a continuous quadratic program can be solved in place");
    } else if (settings.preset() == Settings.Preset.PAPER
        || settings.operator() != Settings.Operator.ADMM) {
      throw new IllegalArgumentException("solving in place needs the default preset and operator");
    }
    problem.requireConvex();
    this.problem = copyOf(given);
    this.settings = settings;
    start = new Point(given);
    answer = new Point(given);
    fixed = setUp();
  }

  private static Qp copyOf(Qp data) {
    return data.withCost(data.c.clone())
        .withBounds(data.intervals.lower.clone(), data.intervals.upper.clone());
  }

  private FixedFactor setUp() {
    try {
      return new FixedFactor(problem, settings.options(), counters);
    } catch (FactorTooLargeException e) {
      throw new ProblemTooLargeException(e);
    }
  }

  /** Sets one entry of c. */
  public void setCost(int variable, double cost) {
    problem.c[Objects.checkIndex(variable, problem.n)] = Inputs.number("c", variable, cost);
  }

  /**
   * Sets the bounds of one row. For a row of a {@link CanonicalProblem}, the upper bound is its b,
   * and the lower one is the same in an equality and minus infinity in an inequality.
   */
  public void setBounds(int row, double lower, double upper) {
    Objects.checkIndex(row, problem.m);
    double least = Inputs.bound("l", row, lower, -1);
    double most = Inputs.bound("u", row, upper, 1);
    if (least > most) {
      throw new IllegalArgumentException(
          "l[%d] = %s is above u[%d] = %s".formatted(row, lower, row, upper));
    }
    problem.intervals.lower[row] = least;
    problem.intervals.upper[row] = most;
  }

  /**
   * Sets the constant that the caller adds to the objective. It is not part of {@link #objective},
   * and bears only on the accuracy that is needed.
   */
  public void setObjectiveConstant(double constant) {
    problem.constant = Inputs.number("constant", 0, constant);
  }

  /** Starts the next solve from a guess of the variables and the multipliers. */
  public void warmStart(double[] x, double[] y) {
    Inputs.requireVector("x", x, problem.n);
    Inputs.requireVector("y", y, problem.m);
    Vectors.copy(x, start.x);
    Vectors.copy(y, start.y);
  }

  /**
   * Solves to the tolerance. If the fixed factor does not lead to an optimum, as when there is
   * none, an ordinary solve follows under the settings' limits. That one factors and allocates.
   */
  public Status solve() {
    int most = Math.min(PATIENCE, settings.maxIterations());
    if (refresh() && (fixed.pivot(start, answer) || fixed.iterate(start, most, answer))) {
      return keepFixed(Status.OPTIMAL);
    }
    Budget budget = settings.newBudget();

    SolveRecorder recorder = new SolveRecorder(counters, budget, null);
    Driver.Answer found;
    try {
      found =
          new Driver(settings.options(), budget)
              .solve(workspace, copyOf(problem), start.copy(), recorder);
    } catch (FactorTooLargeException e) {
      throw new ProblemTooLargeException(e);
    }
    Assessment end = found.assessment();
    answer.set(end.point());
    iterations = fixed.iterations() + budget.iterations();
    keep(end.objective(), end.primal(), end.row(), end.dual(), end.gap());
    Status status =
        new SolveResult(
                problem,
                Discrete.NONE,
                found.outcome(),
                end,
                recorder.statistics(),
                Optional.empty())
            .status();
    if (status == Status.OPTIMAL) {
      start.set(answer);
    }
    return status;
  }

  /**
   * Makes at most so many iterations of accelerated ADMM, and no factorization, so that its time
   * has a bound. The answer is the iterate with the least residuals, and the next step goes on from
   * it.
   *
   * @return {@link Status#OPTIMAL} if the answer is within the tolerance, and otherwise {@link
   *     Status#ITERATION_LIMIT}, also for a problem without an optimum
   */
  public Status step(int maxIterations) {
    if (maxIterations < 1) {
      throw new IllegalArgumentException(
          "a step needs at least 1 iteration, but has " + maxIterations);
    }
    refresh();
    return keepFixed(
        fixed.iterate(start, maxIterations, answer) ? Status.OPTIMAL : Status.ITERATION_LIMIT);
  }

  /** Returns false if presolve finds that the rows contradict each other. */
  private boolean refresh() {
    if (!fixed.follows()) {
      fixed = setUp();
    }
    return fixed.isConsistent();
  }

  private Status keepFixed(Status status) {
    OptimalityErrors end = fixed.errors();
    keep(end.objective(), end.primal, end.row, end.dual, end.gap);
    iterations = fixed.iterations();
    if (Double.isFinite(objective + end.gap)) {
      start.set(answer);
    }
    return status;
  }

  private void keep(double value, double primal, double row, double dual, double gap) {
    objective = value;
    residuals[0] = primal;
    residuals[1] = row;
    residuals[2] = dual;
    residuals[3] = gap;
  }

  /** Copies the last answer's variables into an array of their number. */
  public void readX(double[] x) {
    read("x", answer.x, x);
  }

  /** Copies its multipliers, which have the signs of {@link Result#y}, one for each row. */
  public void readY(double[] y) {
    read("y", answer.y, y);
  }

  /** Copies its four {@link Residuals} in their order: primal, row, dual and gap. */
  public void readResiduals(double[] four) {
    read("the array of residuals", residuals, four);
  }

  private static void read(String name, double[] from, double[] to) {
    Inputs.requireLength(name, to, from.length);
    for (int k = 0; k < to.length; k++) {
      to[k] = from[k] + 0.0;
    }
  }

  /** Returns ½x'Px + c'x at the last answer. */
  public double objective() {
    return objective;
  }

  /** Returns the iterations of the last solve or step. */
  public int iterations() {
    return iterations;
  }
}
