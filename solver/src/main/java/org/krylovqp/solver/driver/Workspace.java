package org.krylovqp.solver.driver;

import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.activeset.DualActiveSet;
import org.krylovqp.solver.factor.FactorTooLargeException;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.factor.Symbolic;
import org.krylovqp.solver.finish.NewtonMatrix;
import org.krylovqp.solver.finish.Polish;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.operator.KktAdmm;
import org.krylovqp.solver.operator.NormalMatrix;
import org.krylovqp.solver.operator.PaperAdmm;
import org.krylovqp.solver.operator.Pdhg;
import org.krylovqp.solver.operator.Splitting;
import org.krylovqp.solver.presolve.Folding;
import org.krylovqp.solver.presolve.Pipeline;
import org.krylovqp.solver.problem.Convexity;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * What outlives a solve. Each part is made when it is first needed and kept until what it depends
 * on changes, so a solve that is stopped half way through its set-up leaves nothing inconsistent.
 */
public final class Workspace {
  /** Up to this many entries, polishing gets a factor of its own and leaves ADMM's in place. */
  private static final long SECOND_FACTOR = 2_000_000;

  final WorkCounters counters;

  /** The working point that says most about the answer's size: an optimum, or the finish's last. */
  @Nullable Point reached;

  /** The working problem without its slacks, if the methods are to work on that. */
  @Nullable Folding folding;

  private boolean mayFold = true;
  private Options.@Nullable Method method;
  private @Nullable SparseMatrix convexHessian;
  private @Nullable Pipeline pipeline;
  private @Nullable SparseMatrix analysedPattern;
  private @Nullable Symbolic symbolic;
  private @Nullable KktSystem kkt;
  private @Nullable NewtonMatrix newton;
  private @Nullable FirstOrder firstOrder;
  private @Nullable Polish polish;
  private @Nullable DualActiveSet activeSet;

  /** Whether the dual active-set method has given up on these matrices. */
  boolean activeSetFailed;

  public Workspace(WorkCounters counters) {
    this.counters = counters;
  }

  /** Checks, presolves and scales as far as the problem has changed, and drops what is outdated. */
  Pipeline prepare(Qp problem, Options options, Deadline deadline) {
    if (convexHessian == null || !convexHessian.sameAs(problem.p)) {
      Convexity.require(problem.p, counters, deadline);
      convexHessian = problem.p;
    }
    deadline.check();
    Pipeline before =
        method != null && method.paper() == options.method().paper() ? pipeline : null;
    Pipeline next;
    if (before != null) {
      next = before.updated(problem, options.eps(), deadline);
    } else if (options.method().paper()) {
      next = Pipeline.none(problem);
    } else {
      next = Pipeline.full(problem, options.eps(), deadline);
    }
    Folding last = folding;
    boolean folds =
        mayFold
            && options.automatic()
            && problem.conic.isEmpty()
            && !DualActiveSet.suits(next.working);
    folding = folds ? Folding.of(next.working) : null;
    boolean foldedAlike =
        folding == null ? last == null : last != null && folding.sharesMatricesWith(last);
    if (before == null || !next.sharesMatricesWith(before) || !foldedAlike) {
      forgetMatrices();
    } else if (!options.method().equals(method)) {
      firstOrder = null;
    }
    method = options.method();
    pipeline = next;
    reached = null;
    return next;
  }

  private void forgetMatrices() {
    kkt = null;
    newton = null;
    polish = null;
    firstOrder = null;
    activeSet = null;
    activeSetFailed = false;
  }

  /** Works on whole problems from now on. Returns whether the last one was folded. */
  boolean unfold() {
    mayFold = false;
    return folding != null;
  }

  /** Goes over to the units of the point that was reached. Returns whether they are others. */
  boolean rescale() {
    Pipeline next = pipeline == null || reached == null ? null : pipeline.rescaledAt(reached);
    if (next != null) {
      pipeline = next;
      forgetMatrices();
    }
    return next != null;
  }

  /** Lets the next solve begin with the first step sizes. */
  public void forgetStepSizes() {
    firstOrder = null;
  }

  /** Whether a solve would inherit anything from an earlier one but its ordering. */
  boolean isWarm() {
    return pipeline != null;
  }

  /** Lets the next solve begin as a new solver would, but for the ordering. */
  public void forgetScaling() {
    pipeline = null;
    mayFold = true;
  }

  FirstOrder firstOrder(Context context) {
    if (firstOrder == null) {
      firstOrder =
          new FirstOrder(context.problem, operator(context), context.options.method(), counters);
    }
    return firstOrder;
  }

  private Splitting operator(Context context) {
    Qp working = context.problem;
    boolean paper = context.options.method().paper();
    if (context.options.method().pdhg()) {
      return new Pdhg(working, !paper, counters);
    }
    try {
      if (paper) {
        SparseMatrix w = NormalMatrix.triangle(working, PaperAdmm.RHO, context.budget);
        return new PaperAdmm(working, w, analyse(w, context.budget), counters, context.budget);
      }
      return new KktAdmm(working, kkt(context), counters);
    } catch (FactorTooLargeException e) {
      if (paper) {
        throw e.neededFor("the factor of P + ρA'A");
      }

      return new Pdhg(working, true, counters);
    }
  }

  /** The system that ADMM and the finish share. Each factors it with its own weights. */
  KktSystem kkt(Context context) {
    if (kkt == null) {
      Qp working = context.problem;
      kkt =
          new KktSystem(
              working.p, working.a, pattern -> analyse(pattern, context.budget), counters);
    }
    return kkt;
  }

  /** The matrix of the finish, and of polishing. */
  NewtonMatrix newton(Context context) {
    if (newton == null) {
      KktSystem shared = kkt(context);
      newton =
          context.problem.conic.isEmpty()
              ? NewtonMatrix.ofQp(context.problem, shared)
              : NewtonMatrix.ofCones(context.problem, counters, context.budget);
    }
    return newton;
  }

  /** Whether the matrix of a Newton step can be factored within the heap. */
  boolean canFactor(Context context) {
    try {
      newton(context);
      return true;
    } catch (FactorTooLargeException e) {
      return false;
    }
  }

  DualActiveSet activeSet(Context context) {
    if (activeSet == null || !activeSet.serves(context.problem)) {
      activeSet = new DualActiveSet(context.problem, kkt(context), counters);
    }
    return activeSet;
  }

  /** Whether an earlier solve with these matrices has left the factor of its active rows. */
  boolean hasActiveSet() {
    return polish != null && polish.isFactored();
  }

  Polish polish(Context context) {
    if (polish == null) {
      NewtonMatrix shared = newton(context);
      boolean own = shared.kkt == kkt && shared.kkt.symbolic().entries() <= SECOND_FACTOR;
      polish =
          new Polish(
              context.problem,
              own ? NewtonMatrix.ofQp(context.problem, shared.kkt.twin()) : shared);
    }
    return polish;
  }

  private Symbolic analyse(SparseMatrix triangle, Deadline deadline) {
    deadline.check();
    if (symbolic == null || analysedPattern == null || !analysedPattern.hasPatternOf(triangle)) {
      counters.orderings++;
      symbolic = Symbolic.of(triangle, deadline);
      analysedPattern = triangle.withValues(new double[0]);
    }
    return symbolic;
  }
}
