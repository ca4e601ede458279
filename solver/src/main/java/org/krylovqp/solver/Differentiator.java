package org.krylovqp.solver;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.derivative.Linearization;
import org.krylovqp.solver.derivative.Response;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Inputs;
import org.krylovqp.solver.problem.Qp;

/**
 * Tells how an optimum moves when the problem's data does.
 *
 * <pre>{@code
 * Differentiator at = new Differentiator(solver.solve());
 * double[] dx = at.along(ProblemChange.none().withCost(dc)).x();
 * double[] byCost = at.gradient(lossByX, new double[rows]).cost();
 * }</pre>
 *
 * <p>It factors one matrix, and each call then solves one linear system. Integers are held fixed. A
 * constraint that is about to bind counts as not binding, with a warning if that matters. A
 * differentiator belongs to one thread at a time.
 */
public final class Differentiator {
  private static final int PLACES_LISTED = 5;

  private final Qp problem;
  private final Linearization at;

  /**
   * Linearizes at an optimum.
   *
   * @throws IllegalStateException unless the status is {@link Status#OPTIMAL}
   * @throws ProblemTooLargeException if the factor does not fit in the heap
   */
  public Differentiator(Result optimum) {
    SolveResult own = (SolveResult) optimum;
    problem = own.problem();
    at = own.linearize();
  }

  /**
   * Returns the derivative of x, y and the objective along a direction.
   *
   * @throws IllegalArgumentException if a size is not the problem's, or a number is not finite
   */
  public ResultChange along(ProblemChange change) {
    int n = problem.n;
    int m = problem.m;
    double[] dc = vector("the change of c", change.c, n);
    double[] lower = vector("the change of the bounds", change.lower, m);
    double[] upper = vector("the change of the bounds", change.upper, m);
    SparseMatrix dp =
        change.p == null
            ? SparseMatrix.zero(n, n)
            : Inputs.symmetric("the change of P", change.p, n);
    SparseMatrix da =
        change.a == null
            ? SparseMatrix.zero(m, n)
            : Inputs.matrix("the change of A", change.a, m, n);
    double[] db = new double[m];
    Arrays.setAll(db, i -> (at.isUpper(i) ? upper[i] : lower[i]) - da.rowTimes(i, at.x));
    double[] curvature = new double[n];
    dp.multiply(at.x, curvature);
    double objective =
        Vectors.dot(at.x, dc) + Vectors.dot(at.x, curvature) / 2 - Vectors.dot(at.y, db);
    double[] pull = new double[n];
    da.multiplyTransposed(at.y, pull);
    Arrays.setAll(dc, j -> dc[j] + curvature[j] + pull[j]);
    Response response = at.respond(dc, db);
    return new ResultChange(
        withoutTies(response.x(), at.tieOfX),
        withoutTies(response.y(), at.tieOfY),
        response.flaw() == Response.Flaw.NONE ? objective : Double.NaN,
        warnings(response));
  }

  /**
   * Returns the gradient of a function of x and y with respect to all of the problem's data.
   *
   * @param byX the function's partial derivatives with respect to x
   * @param byY those with respect to y
   * @throws IllegalArgumentException if a size is not the problem's, or a number is not finite
   */
  public ProblemGradient gradient(double[] byX, double[] byY) {
    Response response =
        at.gradient(Inputs.vector("byX", byX, problem.n), Inputs.vector("byY", byY, problem.m));
    return new ProblemGradient(
        problem,
        at,
        withoutTies(response.x(), at.tieOfX),
        withoutTies(response.y(), at.tieOfY),
        warnings(response));
  }

  private List<String> warnings(Response response) {
    List<String> warnings = new ArrayList<>();
    if (at.holdsIntegers()) {
      warnings.add("the integers are held fixed");
    }
    note(warnings, "the optimum is not unique in %s", "x", support(at.tieOfX));
    note(warnings, "the multipliers are not unique in %s", "y", support(at.tieOfY));
    note(
        warnings,
        "the derivative holds on one side only, because these rows are about to bind or to come"
            + " free: %s",
        "A",
        response.kinks());
    if (response.flaw() == Response.Flaw.ILL_CONDITIONED
        || response.flaw() == Response.Flaw.UNDEFINED) {
      warnings.add("double precision is not enough for this derivative");
    }
    return warnings;
  }

  private static void note(List<String> warnings, String text, String array, int[] places) {
    if (places.length > 0) {
      String listed =
          Arrays.stream(places)
              .limit(PLACES_LISTED)
              .mapToObj(place -> array + "[" + place + "]")
              .collect(joining(", "));
      int more = places.length - PLACES_LISTED;
      warnings.add(text.formatted(more > 0 ? listed + " and " + more + " more" : listed));
    }
  }

  private static int[] support(double[] tie) {
    return IntStream.range(0, tie.length).filter(k -> tie[k] != 0).toArray();
  }

  private static double[] withoutTies(double[] values, double[] tie) {
    return IntStream.range(0, tie.length)
        .mapToDouble(k -> tie[k] == 0 ? values[k] + 0.0 : Double.NaN)
        .toArray();
  }

  private static double[] vector(String name, double @Nullable [] given, int length) {
    return given == null ? new double[length] : Inputs.vector(name, given, length);
  }
}
