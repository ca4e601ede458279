package org.krylovqp.solver.derivative;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.krylovqp.solver.linalg.Basis;
import org.krylovqp.solver.linalg.Hessenberg;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Qp;

/**
 * The linearized optimality conditions M(dx, dy) = (u, r):
 *
 * <pre>
 *         P·dx + A'dy = u
 *   (I − D)A·dx − D·dy = r
 * </pre>
 *
 * M is singular where x or y is not unique. GMRES works with B, the {@link Preconditioner}'s
 * inverse times M, which has M's null space and most other eigenvalues next to 1.
 */
final class Equations {
  /** The least shift whose square is well above rounding, as a factor without pivoting needs. */
  private static final double SHIFT = 1e-7;

  /** An eigenvalue of M below this is what rounding has left of a zero. */
  private static final double ROUNDING = 1e-13;

  /** The shift is at least this multiple of such an eigenvalue, so that B tells them apart. */
  private static final double SEPARATION = 1e3;

  /** A random vector is left with more than this share of its length in any null space. */
  private static final double TRACE = 1e-6;

  /** Refinement ends at this error, and has failed if it cannot reach the second. */
  private static final double ACCURATE = 1e-12;

  private static final double USABLE = 1e-5;

  private static final int ROUNDS = 12;
  private static final int MOST_STEPS = 400;

  /** The Krylov basis holds at most so many numbers, unless that leaves it too few vectors. */
  private static final int MOST_ENTRIES = 20_000_000;

  private static final int FEWEST_STEPS = 10;

  private final Faces faces;
  private final Qp problem;
  private final Preconditioner preconditioner;
  private final int size;
  private final int steps;
  private final Basis basis;
  private final Hessenberg hessenberg;

  /** A vector counts as null if B shrinks it to this share. */
  private final double nullity;

  /** A random null vector, which is 0 if M is regular. */
  final double[] tie;

  final boolean isSingular;

  /** A solution, and whether its leading digits can be trusted. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Solved(double[] values, boolean isAccurate) {}

  /** Takes the share to which the entries of D are in doubt. */
  Equations(Faces faces, double doubt) {
    this.faces = faces;
    problem = faces.problem;
    double zero = problem.conic.isEmpty() ? ROUNDING : Math.max(ROUNDING, doubt);
    preconditioner = new Preconditioner(faces, Math.max(SHIFT, SEPARATION * zero));
    nullity = zero / preconditioner.shift;
    size = problem.n + problem.m;
    steps = Math.min(size, Math.min(MOST_STEPS, FEWEST_STEPS + MOST_ENTRIES / (size + 1)));
    basis = new Basis(size, steps + 1);
    hessenberg = new Hessenberg(steps, 0);
    SplittableRandom random = new SplittableRandom(0);
    double[] probe = new double[size];
    for (int k = 0; k < size; k++) {
      boolean loose = k >= problem.n && faces.isLoose(k - problem.n);
      probe[k] = loose ? 0 : random.nextDouble(-1, 1);
    }
    tie = nullPart(probe);
    isSingular = Vectors.largest(tie) > 0;
  }

  /** Solves for as much of a right-hand side as has a solution. */
  Solved solve(double[] b) {
    double[] solution = new double[size];
    double[] residual = b.clone();
    double error = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      preconditioner.solve(residual);
      if (isSingular) {
        Vectors.addMultiple(-1, nullPart(residual), residual);
      }
      double shrunk = gmres(residual, nullity * Vectors.norm(residual));
      Vectors.addMultiple(1, residual, solution);
      double before = error;
      error = Vectors.norm(residual);
      // The first correction is the whole solution, and says nothing about its error.
      double left = round == 0 ? error : error * Math.max(shrunk, nullity);
      if (left <= ACCURATE * Vectors.norm(solution)) {
        return new Solved(solution, true);
      } else if (!(error < before / 2) && round > 1) {
        break;
      }
      multiply(solution, residual);
      Vectors.subtract(b, residual, residual);
    }
    return new Solved(solution, error <= USABLE * Vectors.norm(solution));
  }

  /** What is left of a vector when all that B does not annihilate has been taken away. */
  double[] nullPart(double[] vector) {
    double[] rest = vector.clone();
    double[] image = new double[size];
    double least = TRACE * Vectors.norm(vector) / Math.sqrt(size);
    for (int round = 0; round < ROUNDS && Vectors.norm(rest) > least; round++) {
      apply(rest, image);
      double allowed = nullity * Vectors.norm(rest);
      boolean isNull = Vectors.norm(image) <= allowed;
      // One plain step is all that a well conditioned M needs.
      if (round > 0 && !isNull) {
        gmres(image, allowed);
      }
      Vectors.addMultiple(-1, image, rest);
      if (isNull) {
        return rest;
      }
    }
    return Vectors.norm(rest) > least ? rest : new double[size];
  }

  /** The share of a null vector's largest entry below which its entries are in doubt. */
  double blur() {
    return nullity;
  }

  /** Overwrites b with z, where ‖Bz − b‖ is small, and returns that as a share of ‖b‖. */
  private double gmres(double[] b, double allowed) {
    double[] coefficients = new double[steps + 1];
    basis.clear();
    hessenberg.clear();
    Vectors.copy(b, basis.next());
    boolean open = basis.append(coefficients) > 0;
    double length = coefficients[0];
    double shrunk = 1;
    for (int k = 0; k < steps && open && shrunk * length > allowed; k++) {
      apply(basis.vector(k), basis.next());
      open = basis.append(coefficients) > 0;
      shrunk *= hessenberg.append(coefficients);
    }
    Arrays.fill(coefficients, 0);
    coefficients[0] = length;
    hessenberg.solve(coefficients);
    Arrays.fill(b, 0);
    basis.addCombination(1, coefficients, hessenberg.columns(), b);
    return shrunk;
  }

  /** out = Bv. */
  private void apply(double[] v, double[] out) {
    multiply(v, out);
    preconditioner.solve(out);
  }

  /** out = Mv. */
  private void multiply(double[] v, double[] out) {
    int n = problem.n;
    double[] dy = Arrays.copyOfRange(v, n, size);
    problem.a.multiplyTransposed(dy, out);
    for (int j = 0; j < n; j++) {
      out[j] += problem.p.rowTimes(j, v);
    }
    double[] rows = new double[problem.m];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = faces.isLoose(i) ? 0 : problem.a.rowTimes(i, v);
    }
    faces.mismatch(rows, dy);
    System.arraycopy(rows, 0, out, n, rows.length);
  }
}
