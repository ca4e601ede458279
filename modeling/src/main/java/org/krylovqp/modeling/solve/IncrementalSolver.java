package org.krylovqp.modeling.solve;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.compile.Compilation;
import org.krylovqp.modeling.compile.Layout;
import org.krylovqp.modeling.compile.ModelCompiler;
import org.krylovqp.modeling.compile.NamedPoint;
import org.krylovqp.modeling.compile.Repairs;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.repair.MatrixRepair;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.NotConvexException;
import org.krylovqp.solver.ProgressListener;
import org.krylovqp.solver.Result;
import org.krylovqp.solver.Settings;
import org.krylovqp.solver.Solver;
import org.krylovqp.solver.Status;

/** Keeps a model's compilation and solver from one solve to the next. */
public final class IncrementalSolver {
  private static final double SECONDS_PER_NANO = 1e-9;

  private final Declarations model;
  private final MatrixRepair matrixRepair;
  private long trackedParameters;
  private long revision = -1;
  private boolean allowSubstitutes = true;
  private Repairs repairs = Repairs.NONE;
  private @Nullable Compilation compilation;
  private @Nullable Solver solver;
  private @Nullable Layout solverLayout;
  private @Nullable Outcome lastFeasible;
  private @Nullable NamedPoint guess;
  private long compileNanos;
  private long compilations;

  /**
   * What derivatives need of the compilation that was solved.
   *
   * @param slots the values that its tape had
   * @param tracked the bits of the parameters that it follows
   * @param repairs those that it was given
   * @param revision the model's at the time
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Origin(
      Compilation compilation,
      double[] slots,
      long tracked,
      boolean allowsSubstitutes,
      Repairs repairs,
      long revision) {}

  /** The result of a solve, with the compilation that it belongs to. */
  public record Outcome(
      Result result,
      Settings settings,
      CanonicalProblem problem,
      Layout layout,
      double constant,
      Repairs repairs,
      Origin origin,
      double compileSeconds) {
    /** Whether the point is optimal, or the best that a search found before it was cut short. */
    public boolean isFeasible() {
      return result.status() == Status.OPTIMAL
          || (result.status() != Status.UNBOUNDED
              && result.search().filter(search -> search.incumbent().isPresent()).isPresent());
    }
  }

  public IncrementalSolver(Declarations model) {
    this.model = model;
    this.matrixRepair = new MatrixRepair(model);
  }

  /** Compiles, and checks that the objective is convex. */
  public Compilation compile() {
    return ifConvex(
        compiled -> {
          compiled.problem().requireConvex();
          return compiled;
        });
  }

  /** A compilation that tracks just these parameters, and that later solves leave alone. */
  public Compilation compileApart(long parameters) {
    // The model reports each change once, and this solver must not miss it.
    update();
    IncrementalSolver apart = new IncrementalSolver(model);
    apart.trackedParameters = parameters;
    return apart.compile();
  }

  /** The point from which the next solve starts, for the caller to change. */
  public NamedPoint guess() {
    update();
    Compilation compiled = current();
    if (guess == null) {
      guess = new NamedPoint(compiled);
      if (lastFeasible != null) {
        guess.carry(lastFeasible.layout(), lastFeasible.result().x(), lastFeasible.result().y());
      }
    }
    guess = guess.in(compiled);
    return guess;
  }

  public Outcome solve(Settings settings, @Nullable ProgressListener listener) {
    compileNanos = 0;
    long start = System.nanoTime();
    return ifConvex(
        compiled -> {
          // An attempt that found the objective not convex has used some of the time.
          long spent = System.nanoTime() - start - compileNanos;
          Solver ready = solverFor(compiled, shortened(settings, spent));
          Result result = listener == null ? ready.solve() : ready.solve(listener);
          guess = null;
          Outcome outcome =
              new Outcome(
                  result,
                  settings,
                  compiled.problem(),
                  compiled.layout(),
                  compiled.constant(),
                  compiled.repairs(),
                  new Origin(
                      compiled,
                      compiled.slots(),
                      trackedParameters,
                      allowSubstitutes,
                      repairs,
                      revision),
                  compileNanos * SECONDS_PER_NANO);
          if (outcome.isFeasible()) {
            lastFeasible = outcome;
          }
          return outcome;
        });
  }

  /** Drops the solver too, whose scaling and active set come from earlier numbers. */
  public void coldStart() {
    lastFeasible = null;
    guess = null;
    solver = null;
  }

  public long compilations() {
    return compilations;
  }

  /**
   * Runs an action that tests convexity. If the objective fails that test as it is written, it is
   * tried once more with its rounded matrices repaired.
   */
  private <T> T ifConvex(Function<Compilation, T> action) {
    update();
    try {
      return withOrWithoutSubstitutes(action);
    } catch (NotConvex asWritten) {
      long start = System.nanoTime();
      repairs = matrixRepair.examine(asWritten.compiled.quadraticTerms());
      compileNanos += System.nanoTime() - start;
      NotConvex failure = asWritten;
      if (!repairs.isEmpty()) {
        try {
          return withOrWithoutSubstitutes(action);
        } catch (NotConvex repaired) {
          failure = repaired;
        }
      }
      throw failure.undecided != null
          ? failure.undecided
          : matrixRepair.refusal(failure.compiled, failure.direction);
    }
  }

  /**
   * Substitutes for long forms hide that one square may outweigh a concave term, so an objective
   * fails only if it is not convex when multiplied out.
   */
  private <T> T withOrWithoutSubstitutes(Function<Compilation, T> action) throws NotConvex {
    Compilation compiled = current();
    try {
      return action.apply(compiled);
    } catch (NotConvexException failure) {
      compilation = null;
      allowSubstitutes = !compiled.hasSubstitutes();
      if (allowSubstitutes) {
        throw new NotConvex(compiled, failure.direction(), null);
      }
      try {
        current();
      } catch (ModelException tooLarge) {
        allowSubstitutes = true;
        throw new NotConvex(compiled, failure.direction(), tooLarge);
      }
      return withOrWithoutSubstitutes(action);
    }
  }

  /** Brings the compilation up to date with the model, or drops it. */
  private void update() {
    long start = System.nanoTime();
    long changed = model.takeChangedParameters();
    boolean newlyTracked = (changed & ~trackedParameters) != 0;
    trackedParameters |= changed;
    Compilation kept = compilation;
    // If what follows fails, nothing half updated is left behind.
    compilation = null;
    if (revision != model.revision()) {
      revision = model.revision();
      allowSubstitutes = true;
    } else if (kept != null
        && !newlyTracked
        && (changed == 0 || kept.refresh(model.evaluator(), changed))) {
      compilation = kept;
    }
    if (compilation == null) {
      repairs = Repairs.NONE;
    }
    compileNanos += System.nanoTime() - start;
  }

  private Compilation current() {
    Compilation current = compilation;
    if (current == null) {
      long start = System.nanoTime();
      compilations++;
      try {
        current =
            ModelCompiler.compile(
                model, model.evaluatorAt(null), trackedParameters, allowSubstitutes, repairs);
      } finally {
        compileNanos += System.nanoTime() - start;
      }
      compilation = current;
    }
    return current;
  }

  private static Settings shortened(Settings settings, long nanos) {
    return settings
        .timeLimit()
        .map(limit -> limit.minusNanos(nanos))
        .map(left -> settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
        .orElse(settings);
  }

  private Solver solverFor(Compilation compiled, Settings settings) {
    Layout layout = compiled.layout();
    if (solver == null) {
      solver = new Solver(compiled.problem(), settings);
    } else {
      solver.setSettings(settings);
      solver.update(compiled.problem());
      if (!layout.equals(solverLayout) && lastFeasible != null) {
        Layout earlier = lastFeasible.layout();
        solver.warmStart(
            layout.carryPoint(earlier, lastFeasible.result().x()),
            layout.carryMultipliers(earlier, lastFeasible.result().y()));
      }
    }
    if (guess != null) {
      NamedPoint start = guess.in(compiled);
      solver.warmStart(start.x, start.y);
    }
    solverLayout = layout;
    return solver;
  }

  /** A compilation's P is not positive semidefinite. */
  private static final class NotConvex extends Exception {
    private static final long serialVersionUID = 1L;

    final transient Compilation compiled;
    final double[] direction;

    /** Why the objective could not be multiplied out, which might have shown it to be convex. */
    final @Nullable ModelException undecided;

    NotConvex(Compilation compiled, double[] direction, @Nullable ModelException undecided) {
      super(null, null, false, false);
      this.compiled = compiled;
      this.direction = direction;
      this.undecided = undecided;
    }
  }
}
