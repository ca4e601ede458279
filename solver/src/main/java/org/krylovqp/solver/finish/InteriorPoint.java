package org.krylovqp.solver.finish;

import java.util.List;
import org.krylovqp.solver.cone.Barrier;
import org.krylovqp.solver.cone.Barrier.Target;
import org.krylovqp.solver.cone.Cone;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.KktResiduals;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Mehrotra's predictor-corrector method with proximal regularization, on the KKT pattern of ADMM.
 *
 * <p>It can work on the homogeneous embedding, in which c and the bounds are multiplied by a
 * variable τ, and κ = −τ·gap is its slack. The embedding always has a solution: an optimum if τ
 * stays positive, and a certificate otherwise. Every iterate is divided by its τ, so it is a point
 * of the problem itself, and a change dτ adds dτ times that point to the direction.
 */
public final class InteriorPoint {
  /** The proximal weight on x, which keeps flat directions solvable. */
  private static final double SIGMA = 1e-16;

  private static final double START_SIGMA = 1e-6;

  /** The share of the way to the boundary that a step may always go. */
  private static final double TO_BOUNDARY = 0.99;

  // A QP's step stays short of it by this share of what the predictor left, down to a least share.
  private static final double MARGIN = 0.05;
  private static final double LEAST_MARGIN = 1e-4;

  /** Multipliers shrink faster than they grow, so they start this much above their estimate. */
  private static final double HEADROOM = 3;

  private static final int REFINEMENT_STEPS = 10;

  // The predictor only chooses the centring, so it may be rough.
  private static final double UNREFINED = 1;
  private static final double ROUGH = 0.1;
  private static final double ACCURATE = 1e-3;

  /** The embedding combines two solutions, which may nearly cancel. */
  private static final double ACCURATE_IF_EMBEDDED = 1e-5;

  // A curved boundary is nearer than a flat one at the same gap, and forgives less.
  private static final double ROUGH_IF_CURVED = 1e-4;
  private static final double ACCURATE_IF_CURVED = 1e-8;

  private static final Target PREDICTOR = new Target(1, 1, 0, false);

  /** What a direction must add to the point itself to make up for dτ = 1. */
  private static final Target PER_TAU = new Target(1, 2, 0, false);

  private final Qp problem;
  private final boolean homogeneous;

  /** Whether primal and dual steps have lengths of their own, as in a QP without the embedding. */
  private final boolean apart;

  private final double rough;
  private final double accurate;
  private final NewtonSystem system;
  private final Deadline deadline;
  private final List<Barrier> barriers;
  private final int degree;
  private final Point point;
  private final Point direction;
  private final Point perTau;
  private final double[] gradient;
  private final double[] weights;
  private final double[] adx;

  // The lengths of the step in x and s, and of that in y and z.
  private double primal;
  private double dual;

  private double kappa;
  private double tauStep;
  private double kappaStep;

  /** The coefficient of dτ in the linearized equation of the gap. */
  private double tauPivot;

  public InteriorPoint(Qp problem, NewtonMatrix matrix, boolean homogeneous, Deadline deadline) {
    this.problem = problem;
    this.homogeneous = homogeneous;
    boolean curved = !problem.conic.isEmpty();
    // On curved cones x is only as accurate as the point is central, which one length preserves.
    apart = !homogeneous && !curved;
    rough = curved ? ROUGH_IF_CURVED : apart ? UNREFINED : ROUGH;
    accurate = curved ? ACCURATE_IF_CURVED : apart ? ACCURATE : ACCURATE_IF_EMBEDDED;

    this.deadline = deadline;
    system = new NewtonSystem(matrix, REFINEMENT_STEPS);
    barriers = problem.cones.stream().map(Cone::barrier).toList();
    degree = barriers.stream().mapToInt(Barrier::degree).sum() + (homogeneous ? 1 : 0);
    point = new Point(problem);
    direction = new Point(problem);
    perTau = new Point(problem);
    gradient = new double[problem.n];
    weights = new double[problem.m];
    adx = new double[problem.m];
  }

  public Point point() {
    return point;
  }

  /** Measures the point, and returns whether it is finite. */
  public boolean measure(KktResiduals residuals) {
    barriers.forEach(barrier -> barrier.rowValues(adx));
    return residuals.evaluate(problem, point, adx);
  }

  /** The sum of the products of slacks and multipliers. */
  public double products() {
    return complementarity(0, 0);
  }

  /** Copies the point without the multipliers of the rows that appear to be inactive. */
  public Point purified(Point copy) {
    copy.set(point);
    barriers.forEach(barrier -> barrier.dropInactive(copy.y));
    return copy;
  }

  /** The last Newton direction, which tends to a certificate if there is no optimum. */
  public Point direction() {
    return direction;
  }

  /** Moves to a centred point that depends on the data alone. Returns false if it cannot. */
  public boolean start(KktSystem plainRows) {
    Vectors.addMultiple(-1, problem.c, point.x);
    barriers.forEach(barrier -> barrier.startingSystem(weights, point.y));
    NewtonSystem leastSquares =
        new NewtonSystem(NewtonMatrix.ofQp(problem, plainRows), REFINEMENT_STEPS);
    if (!leastSquares.factor(problem, START_SIGMA, weights, List.of(), deadline)) {
      return false;
    }
    leastSquares.solve(problem, point, ROUGH, deadline);
    problem.rowValues(point, adx);
    Barrier.Start sizes =
        barriers.stream()
            .map(barrier -> barrier.startingSizes(adx, point.y))
            .reduce(new Barrier.Start(1, 1), Barrier.Start::orLarger);
    Barrier.Start first =
        apart ? new Barrier.Start(sizes.slack(), HEADROOM * sizes.multiplier()) : sizes;
    barriers.forEach(barrier -> barrier.start(first, adx, point.y));
    kappa = !homogeneous ? 0 : degree > 1 ? complementarity(0, 0) / (degree - 1) : 1;
    return true;
  }

  /** Makes one step from the point, whose residuals are given. Returns false if it cannot. */
  public boolean step(KktResiduals residuals) {
    findGradient(residuals);
    barriers.forEach(barrier -> barrier.linearize(residuals.ax, weights));
    if (!system.factor(problem, SIGMA, weights, barriers, deadline)) {
      return false;
    }
    double products = complementarity(0, 0);
    if (homogeneous) {
      tauPivot = products - solve(PER_TAU, accurate, perTau);
    }
    findDirection(PREDICTOR, degree > 0 ? rough : accurate, products, 0);
    double share = TO_BOUNDARY;
    if (degree > 0) {
      findLengths(1);
      double left = Math.min(1, complementarity(primal, dual) / products);
      double centring = left * left * left;
      share = apart ? Math.max(share, 1 - Math.max(LEAST_MARGIN, MARGIN * left)) : share;
      double secondOrder =
          tauStep * kappaStep + barriers.stream().mapToDouble(Barrier::predict).sum();
      // In the embedding, the residuals must fall exactly as fast as the products do.
      Target corrector =
          new Target(homogeneous ? 1 - centring : 1, 1, centring * products / degree, true);
      findDirection(corrector, accurate, products, secondOrder);
    }
    findLengths(share);
    double tau = 1 + primal * tauStep;
    if (!(primal > 0
        && dual > 0
        && Double.isFinite(tau + Vectors.largest(direction.x) + Vectors.largest(direction.y)))) {
      return false;
    }
    Vectors.addMultiple(primal / tau, direction.x, point.x);
    Vectors.addMultiple(dual / tau, direction.y, point.y);
    barriers.forEach(barrier -> barrier.advance(primal, dual, tau, point.y));
    kappa = (kappa + dual * kappaStep) / tau;
    return true;
  }

  private void findGradient(KktResiduals residuals) {
    for (int j = 0; j < problem.n; j++) {
      gradient[j] = residuals.px[j] + problem.c[j] + residuals.aty[j];
    }
  }

  private void findDirection(Target target, double tolerance, double products, double secondOrder) {
    double work = solve(target, tolerance, direction);
    if (homogeneous) {
      double change = degree * target.centre() - products - secondOrder;
      double ownChange = target.centre() - kappa - (target.corrected() ? tauStep * kappaStep : 0);
      tauStep = (work + change + target.residual() * products) / tauPivot;
      kappaStep = ownChange - kappa * tauStep;
      Vectors.addMultiple(tauStep, perTau.x, direction.x);
      Vectors.addMultiple(tauStep, perTau.y, direction.y);
      recover(
          new Target(
              target.residual() + tauStep, 1 + 2 * tauStep, target.centre(), target.corrected()),
          direction);
      barriers.forEach(barrier -> barrier.stretch(tauStep));
    }
  }

  /** Solves Newton's equations with τ held fixed, and returns the residuals times the solution. */
  private double solve(Target target, double tolerance, Point solution) {
    Vectors.copy(gradient, solution.x);
    Vectors.scale(-target.residual(), solution.x);
    barriers.forEach(barrier -> barrier.rightHandSide(target, solution.y));
    system.solve(problem, solution, tolerance, deadline);
    return recover(target, solution);
  }

  private double recover(Target target, Point solution) {
    if (!problem.conic.isEmpty()) {
      problem.a.multiply(solution.x, adx);
    }
    double work = Vectors.dot(gradient, solution.x);
    for (Barrier barrier : barriers) {
      work += barrier.recover(target, adx, solution.y);
    }
    return work;
  }

  /** Finds how far x and s, and y and z, can go: this share of the way to a boundary, or all. */
  private void findLengths(double share) {
    double limit =
        homogeneous ? 1 / Math.max(share, Math.max(-tauStep, -kappaStep / kappa)) : 1 / share;
    primal = longestStep(true, limit);
    dual = longestStep(false, apart ? limit : primal);
    primal = share * (apart ? primal : dual);
    dual *= share;
  }

  private double longestStep(boolean slack, double limit) {
    double longest = limit;
    for (Barrier barrier : barriers) {
      longest = barrier.longestStep(slack, longest);
    }
    return longest;
  }

  private double complementarity(double primalLength, double dualLength) {
    double sum = (1 + primalLength * tauStep) * (kappa + dualLength * kappaStep);
    for (Barrier barrier : barriers) {
      sum += barrier.complementarity(primalLength, dualLength);
    }
    return sum;
  }
}
