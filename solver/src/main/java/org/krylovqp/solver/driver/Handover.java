package org.krylovqp.solver.driver;

import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.factor.Symbolic;
import org.krylovqp.solver.finish.CondensedHessian;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Qp;

/** Says when a first-order iteration should give way. No rule reads the clock, so runs repeat. */
@FunctionalInterface
interface Handover {
  Handover NEVER = (iterations, error, target) -> false;

  /** Takes note of an iterate's error, and says whether it has had its chance to reach a target. */
  boolean isDue(int iterations, double error, double target);

  /** Whether to give way as soon as polishing has failed. */
  default boolean followsFailedPolish() {
    return false;
  }

  /**
   * Gives way once ADMM, at its recent rate, would need more than a whole interior-point solve is
   * likely to cost, or has spent a little more than that already.
   */
  final class ByCost implements Handover {
    // An interior-point solve takes about this many factorizations.
    private static final int QP_STEPS = 14;
    private static final int CONIC_STEPS = 25;

    /** Each goes with this many solves: predictor, corrector, and their refinement. */
    private static final int SOLVES_PER_STEP = 5;

    /** The vector work that goes with a solve, in flops for each entry. */
    private static final int VECTOR_FLOPS = 30;

    /** A product with a projection's Jacobian costs about this share of the projection. */
    private static final double JACOBIAN_SHARE = 0.15;

    /** How many flops of a full matrix's factorization take the time of one flop of a solve. */
    private static final double FULL_SPEED = 10;

    /** An iteration that makes progress may spend this many interior-point solves. */
    private static final double PATIENCE = 1.5;

    /** Before it has spent this many, its rate says too little about what is to come. */
    private static final double LEAST = 0.18;

    /** The rate is taken over stretches that each make the iteration this many times as long. */
    private static final double GROWTH = 1.4;

    private final WorkCounters counters;
    private final boolean isQp;
    private final double factorCost;
    private final double solveCost;
    private final double projectionCost;

    /** What a whole interior-point solve is likely to cost. */
    private final double finishCost;

    private double bestError = Double.POSITIVE_INFINITY;

    // Where the present stretch began.
    private double stretchError = Double.POSITIVE_INFINITY;
    private double stretchShare;

    ByCost(Qp problem, Symbolic symbolic, WorkCounters counters) {
      this.counters = counters;
      isQp = problem.conic.isEmpty();
      factorCost = symbolic.factorCost();
      projectionCost = problem.conic.stream().mapToDouble(ShiftedCone::projectionCost).sum();
      solveCost =
          symbolic.solveFlops()
              + (double) VECTOR_FLOPS * (problem.n + problem.m)
              + JACOBIAN_SHARE * projectionCost;
      double coneCost =
          problem.conic.stream().mapToDouble(cone -> cone.barrierCost(problem.a)).sum();
      coneCost += CondensedHessian.factorFlops(problem) / FULL_SPEED;
      finishCost =
          (isQp ? QP_STEPS : CONIC_STEPS)
              * (factorCost
                  + coneCost
                  + SOLVES_PER_STEP * (solveCost - JACOBIAN_SHARE * projectionCost));
    }

    /** On a QP, active rows that are still unclear at that point seldom become clear later. */
    @Override
    public boolean followsFailedPolish() {
      return isQp;
    }

    /** Whether it allows so many iterations, of which each tenth may project anew. */
    boolean allows(int iterations) {
      return iterations * (solveCost + projectionCost / 10) <= PATIENCE * finishCost;
    }

    @Override
    public boolean isDue(int iterations, double error, double target) {
      bestError = Math.min(bestError, error);
      double spent = counters.applications * solveCost + counters.factorizations * factorCost;
      double share = (spent + counters.projections * projectionCost) / finishCost;
      if (share < Math.max(LEAST, GROWTH * stretchShare)) {
        return share >= PATIENCE;
      }
      double gained = Math.log(stretchError / bestError);
      double missing = Math.log(bestError / target);
      boolean tooSlow = missing * (share - stretchShare) > gained;
      stretchError = bestError;
      stretchShare = share;
      return tooSlow || share >= PATIENCE;
    }
  }

  /** Gives way once the error has not halved for as many iterations as came before. */
  final class OnStagnation implements Handover {
    /** The plateaus of a linear program can last this long, and still end. */
    private static final int LEAST_WAIT = 2000;

    private double lastError = Double.POSITIVE_INFINITY;
    private int lastProgress;

    @Override
    public boolean isDue(int iterations, double error, double target) {
      if (2 * error < lastError) {
        lastError = error;
        lastProgress = iterations;
      }
      return iterations - lastProgress > Math.max(LEAST_WAIT, lastProgress);
    }
  }
}
