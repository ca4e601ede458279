package org.krylovqp.solver;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.driver.Budget;
import org.krylovqp.solver.driver.Options;
import org.krylovqp.solver.integer.Limits;

/**
 * How to solve, and when to stop. Settings are immutable: start from {@link #defaults()}, and each
 * {@code with} method returns a checked, changed copy.
 */
public final class Settings {
  /** The family of choices that the other settings adjust. */
  public enum Preset {
    /** Presolve, scaling and adaptive step sizes. */
    DEFAULT,
    /** The method as Pereira and Goulart published it: the problem as given, and ρ = 0.1. */
    PAPER
  }

  /** The iteration that is accelerated. */
  public enum Operator {
    /** The alternating direction method of multipliers, on a sparse factorization. */
    ADMM,
    /** Primal-dual hybrid gradient. It needs no factorization, and many more iterations. */
    PDHG
  }

  /** What happens when the first-order iteration stalls. */
  public enum Finish {
    /** Interior-point steps take over. */
    AUTO,
    /** The first-order iteration goes on to its limits. */
    NONE
  }

  // Written only between the copy in a `with` method and its return. The final field that holds it
  // makes the values safe to share between threads.
  private static final class Values {
    Preset preset = Preset.DEFAULT;
    double eps = 1e-6;
    @Nullable Duration timeLimit;
    int maxIterations = 100_000;
    Operator operator = Operator.ADMM;
    Acceleration acceleration = Acceleration.krylov(15, 3);
    double eta = 1;
    double stepBound = 1e6;
    Finish finish = Finish.AUTO;
    boolean polish = true;
    boolean vertex;
    double mipGap = 1e-4;
    long nodeLimit = Long.MAX_VALUE;
    boolean relax;

    Values copy() {
      Values copy = new Values();
      copy.preset = preset;
      copy.eps = eps;
      copy.timeLimit = timeLimit;
      copy.maxIterations = maxIterations;
      copy.operator = operator;
      copy.acceleration = acceleration;
      copy.eta = eta;
      copy.stepBound = stepBound;
      copy.finish = finish;
      copy.polish = polish;
      copy.vertex = vertex;
      copy.mipGap = mipGap;
      copy.nodeLimit = nodeLimit;
      copy.relax = relax;
      return copy;
    }
  }

  private static final Settings DEFAULTS = new Settings(new Values());

  private static final int AMPLE_ITERATIONS = 1000;
  private static final Options.Method DEFAULT_METHOD = method(new Values());

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Returns the settings for real work: tolerance 1e-6, 100,000 iterations and no time limit. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** Returns the paper's settings: 20,000 iterations, and no step bound, polishing or finish. */
  public static Settings paper() {
    Values paper = new Values();
    paper.preset = Preset.PAPER;
    paper.maxIterations = 20_000;
    paper.stepBound = Double.POSITIVE_INFINITY;
    paper.finish = Finish.NONE;
    paper.polish = false;
    return new Settings(paper);
  }

  /** Returns a copy with the tolerance for all four {@link Residuals}, between 0 and 1. */
  public Settings withEps(double eps) {
    require(eps > 0 && eps < 1, "eps must be above 0 and below 1", eps);
    Values changed = values.copy();
    changed.eps = eps;
    return new Settings(changed);
  }

  /** Returns a copy with a limit on the time of each solve, set-up included. */
  public Settings withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must not be negative", limit);
    Values changed = values.copy();
    changed.timeLimit = limit;
    return new Settings(changed);
  }

  /**
   * Returns a copy with a limit on the iterations of each solve. With integers, it limits each of
   * the continuous solves within the search.
   */
  public Settings withMaxIterations(int limit) {
    require(limit >= 0, "the iteration limit must not be negative", limit);
    Values changed = values.copy();
    changed.maxIterations = limit;
    return new Settings(changed);
  }

  /** Returns a copy with another operator. */
  public Settings withOperator(Operator operator) {
    Values changed = values.copy();
    changed.operator = Objects.requireNonNull(operator, "operator");
    return new Settings(changed);
  }

  /** Returns a copy with another acceleration scheme. */
  public Settings withAcceleration(Acceleration acceleration) {
    Values changed = values.copy();
    changed.acceleration = Objects.requireNonNull(acceleration, "acceleration");
    return new Settings(changed);
  }

  /**
   * Returns a copy with another safeguard. Both bounds are multiples of the iterate's fixed-point
   * residual, in the operator's norm.
   *
   * @param eta bounds a candidate's own fixed-point residual; above 0 and at most 1
   * @param stepBound bounds its distance from the iterate; infinity for no bound
   */
  public Settings withSafeguard(double eta, double stepBound) {
    require(eta > 0 && eta <= 1, "eta must be above 0 and at most 1", eta);
    require(stepBound > 0, "the step bound must be above 0", stepBound);
    Values changed = values.copy();
    changed.eta = eta;
    changed.stepBound = stepBound;
    return new Settings(changed);
  }

  /** Returns a copy with or without the second-order finish. */
  public Settings withFinish(Finish finish) {
    Values changed = values.copy();
    changed.finish = Objects.requireNonNull(finish, "finish");
    return new Settings(changed);
  }

  /**
   * Returns a copy with or without polishing, which solves exactly on the active rows of an optimal
   * point. It costs a factorization whenever those rows differ from the last solve's.
   */
  public Settings withPolish(boolean polish) {
    Values changed = values.copy();
    changed.polish = polish;
    return new Settings(changed);
  }

  /**
   * Returns a copy that does or does not move a tied optimum to a vertex of the optimal set, where
   * a simplex solver would end. It costs the solve of one more linear program. If a limit stops
   * that solve, the answer is the optimum that was found first.
   */
  public Settings withVertex(boolean vertex) {
    Values changed = values.copy();
    changed.vertex = vertex;
    return new Settings(changed);
  }

  /** Returns a copy with the {@link Search#gap()} at which a solution with integers is optimal. */
  public Settings withMipGap(double gap) {
    require(gap >= 0 && gap < 1, "the MIP gap must be at least 0 and below 1", gap);
    Values changed = values.copy();
    changed.mipGap = gap;
    return new Settings(changed);
  }

  /** Returns a copy with a limit on the nodes of branch and bound. */
  public Settings withNodeLimit(long limit) {
    require(limit >= 0, "the node limit must not be negative", limit);
    Values changed = values.copy();
    changed.nodeLimit = limit;
    return new Settings(changed);
  }

  /** Returns a copy that does or does not drop integrality, and the rows of indicators with it. */
  public Settings withRelax(boolean relax) {
    Values changed = values.copy();
    changed.relax = relax;
    return new Settings(changed);
  }

  /** Returns the preset that these settings started from. */
  public Preset preset() {
    return values.preset;
  }

  /** Returns the tolerance. */
  public double eps() {
    return values.eps;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** Returns the iteration limit. */
  public int maxIterations() {
    return values.maxIterations;
  }

  /** Returns the operator. */
  public Operator operator() {
    return values.operator;
  }

  /** Returns the acceleration scheme. */
  public Acceleration acceleration() {
    return values.acceleration;
  }

  /** Returns the safeguard's η. */
  public double eta() {
    return values.eta;
  }

  /** Returns the safeguard's step bound. */
  public double stepBound() {
    return values.stepBound;
  }

  /** Returns what happens when the iteration stalls. */
  public Finish finish() {
    return values.finish;
  }

  /** Returns whether optimal points are polished. */
  public boolean polish() {
    return values.polish;
  }

  /** Returns whether a tied optimum is moved to a vertex. */
  public boolean vertex() {
    return values.vertex;
  }

  /** Returns the gap at which a solution with integers is optimal, 1e-4 by default. */
  public double mipGap() {
    return values.mipGap;
  }

  /** Returns the node limit, which is {@link Long#MAX_VALUE} by default. */
  public long nodeLimit() {
    return values.nodeLimit;
  }

  /** Returns whether integrality is dropped. */
  public boolean relax() {
    return values.relax;
  }

  Options options() {
    Options.Method method = method(values);
    boolean finish = values.finish == Finish.AUTO;
    // A dual method has no useful iterate before its end, so it must not meet the limit.
    boolean automatic =
        finish
            && values.polish
            && values.maxIterations >= AMPLE_ITERATIONS
            && method.equals(DEFAULT_METHOD);
    return new Options(values.eps, method, finish, values.polish, values.vertex, automatic);
  }

  private static Options.Method method(Values values) {
    Acceleration scheme = values.acceleration;
    return new Options.Method(
        values.preset == Preset.PAPER,
        values.operator == Operator.PDHG,
        scheme instanceof Acceleration.Krylov krylov ? krylov.attempts() : List.of(),
        scheme instanceof Acceleration.Anderson anderson ? anderson.memory() : 0,
        scheme instanceof Acceleration.Anderson anderson ? anderson.interval() : 0,
        values.eta,
        values.stepBound);
  }

  Budget newBudget() {
    return new Budget(seconds(), values.maxIterations);
  }

  Limits limits(Budget clock) {
    return new Limits(clock, seconds(), values.maxIterations, values.nodeLimit, values.mipGap);
  }

  private double seconds() {
    Duration limit = values.timeLimit;
    return limit == null ? Double.POSITIVE_INFINITY : limit.getSeconds() + limit.getNano() * 1e-9;
  }

  private static void require(boolean holds, String rule, Object given) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + given);
    }
  }
}
