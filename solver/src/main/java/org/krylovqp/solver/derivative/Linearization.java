package org.krylovqp.solver.derivative;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.krylovqp.solver.derivative.Response.Flaw;
import org.krylovqp.solver.integer.Discrete;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;
import org.krylovqp.solver.scaling.Equilibration;
import org.krylovqp.solver.scaling.Scaling;

/**
 * The optimality conditions, linearized at an optimum and factored, in the caller's units. To first
 * order, changes dP and dA act as the changes dP·x + dA'y of c and −dA·x of b, so only those two
 * vectors occur here. It is for one thread at a time, and nobody writes to its arrays.
 */
public final class Linearization {
  /** An entry of a response below this share of the largest is what is left of a zero. */
  private static final double NOISE = 1e-11;

  /** A change moves a tie or a kink if it does so by more than this share of its size. */
  private static final double SIGNIFICANT = 1e-6;

  private static final int FREEING_ROUNDS = 20;
  private static final int[] NOWHERE = {};

  /** The variables, which may be more accurate than the solve left them. */
  public final double[] x;

  /** The multipliers that go with them. */
  public final double[] y;

  /** A random direction in which x can move and stay optimal. It is 0 where x is unique. */
  public final double[] tieOfX;

  /** The same for y. */
  public final double[] tieOfY;

  private final Qp problem;
  private final Scaling scaling;
  private final int[] integers;
  private final Faces faces;
  private final Equations equations;
  private final List<Kink> kinks;
  private final double noise;
  private final double significant;

  /** Linearizes at a point that the solver has found optimal, with these integers held fixed. */
  @SuppressWarnings("exports") // only the solver calls this
  public Linearization(Qp given, Discrete discrete, Point found) {
    integers = discrete.integers();
    Qp held = HeldIntegers.in(given, discrete, found.x);
    scaling = Equilibration.of(held, Deadline.NEVER);
    problem = scaling.apply(held);
    Point start = found.copy();
    Arrays.stream(integers).forEach(j -> start.x[j] = 0);
    for (int i = 0; i < problem.m; i++) {
      start.y[i] = Optimum.isEmpty(problem, i) ? 0 : start.y[i];
    }
    scaling.scale(start);
    Optimum optimum = new Optimum(problem, start).refined();
    faces = new Faces(optimum, optimum.zeroSlack(), optimum.zeroMultiplier());
    equations = new Equations(faces, optimum.doubt());
    noise = Math.max(NOISE, problem.conic.isEmpty() ? 0 : optimum.doubt());
    significant = Math.max(SIGNIFICANT, equations.blur());
    Point point = optimum.cleaned();
    scaling.unscale(point, point);
    x = point.x;
    y = point.y;
    Arrays.stream(integers).forEach(j -> x[j] = found.x[j]);
    Point tie = pointOf(equations.tie, significant, Vectors.largest(equations.tie));
    kinks = withoutThoseThatTiesFree();
    scaling.unscale(tie, tie);
    tieOfX = tie.x;
    tieOfY = tie.y;
  }

  /** Whether the bound that counts for a row is its upper one. */
  public boolean isUpper(int row) {
    return row >= faces.upper.length || faces.upper[row];
  }

  public boolean holdsIntegers() {
    return integers.length > 0;
  }

  /** Whether x or y is not unique. */
  public boolean hasTies() {
    return equations.isSingular;
  }

  /** The response to a change of c, and of the bound that counts for each row. */
  public Response respond(double[] dc, double[] db) {
    double[] u = Vectors.times(dc, scaling.variable);
    Vectors.scale(-scaling.cost, u);
    Arrays.stream(integers).forEach(j -> u[j] = 0);
    double[] v = Vectors.times(db, scaling.row);
    double[] r = v.clone();
    faces.mismatch(r, new double[problem.m]);
    double[] b = new double[problem.n + problem.m];
    new Point(u, r).pack(b);
    double size = Vectors.largest(b);
    if (!Double.isFinite(size)) {
      return none(Flaw.UNDEFINED, NOWHERE);
    }
    if (hasTies() && size > 0) {
      // The symmetric form of the equations has a solution if (u, v) is orthogonal to every tie.
      Point tie = pointOf(equations.tie, significant, Vectors.largest(equations.tie));
      if (overlap(tie.x, u, size)) {
        return none(Flaw.TIED_VARIABLES, support(tippedBy(u, new double[problem.m]).x));
      } else if (overlap(tie.y, r, size)) {
        return none(Flaw.DEPENDENT_ROWS, support(tippedBy(new double[problem.n], r).y));
      }
    }
    Equations.Solved solved = equations.solve(b);
    if (!solved.isAccurate()) {
      return none(Flaw.ILL_CONDITIONED, NOWHERE);
    }
    double least = Math.min(size, Vectors.largest(solved.values()));
    Point change = pointOf(solved.values(), noise, least);
    int[] crossed = crossedBy(change, v, Math.max(least, Vectors.largest(change.x)));
    scaling.unscale(change, change);
    return new Response(change.x, change.y, Flaw.NONE, NOWHERE, crossed);
  }

  /**
   * The gradient of a function of x and y, from its partial derivatives. The result's x is the
   * gradient with respect to c, and its y that with respect to b. Since the equations are
   * symmetric, it is a response too. Its kinks are those on which the function may depend.
   */
  public Response gradient(double[] byX, double[] byY) {
    Response response = respond(negated(byX), byY);
    boolean all =
        !kinks.isEmpty()
            && response.flaw() == Flaw.NONE
            && ((hasTies() && response.kinks().length > 0) || kinksRelieve(response.y()));
    return new Response(
        negated(response.x()),
        response.y(),
        response.flaw(),
        response.tipped(),
        all ? kinks.stream().mapToInt(Kink::from).toArray() : response.kinks());
  }

  private int[] crossedBy(Point change, double[] v, double size) {
    if (kinks.isEmpty()) {
      return NOWHERE;
    }
    double[] rows = new double[problem.m];
    problem.a.multiply(change.x, rows);
    Vectors.addMultiple(-1, v, rows);
    Vectors.addMultiple(1, change.y, rows);
    return kinks.stream()
        .filter(kink -> !(kink.crossing(rows) <= significant * size))
        .mapToInt(Kink::from)
        .toArray();
  }

  /** Whether the kinks, once they bind, would take load from rows that have such a weight. */
  private boolean kinksRelieve(double[] weights) {
    SplittableRandom random = new SplittableRandom(0);
    double[] load = new double[problem.m];
    kinks.forEach(kink -> kink.addOutward(random.nextDouble(1, 2), load));
    double[] push = new double[problem.n + problem.m];
    problem.a.multiplyTransposed(load, push);
    double[] relief = pointOf(equations.solve(push).values(), significant, 1).y;
    return IntStream.range(0, problem.m).anyMatch(i -> relief[i] != 0 && weights[i] != 0);
  }

  /**
   * A row is not about to bind if other optima are clear of it, as when an auxiliary variable
   * happens to rest on a bound. The perceptron's rule looks for a tie that frees the kinks. Those
   * that block each other never stop taking turns.
   */
  private List<Kink> withoutThoseThatTiesFree() {
    if (!hasTies()) {
      return faces.kinks;
    }
    int[] lastUnfreed = new int[faces.kinks.size()];
    double[] rows = new double[problem.m];
    double[] load = new double[problem.m];
    double[] push = new double[problem.n + problem.m];
    problem.a.multiply(equations.tie, rows);
    double still = significant * Vectors.largest(equations.tie);
    for (int k = 0; k < lastUnfreed.length; k++) {
      lastUnfreed[k] = faces.kinks.get(k).crossing(rows) > still ? 0 : FREEING_ROUNDS;
    }
    Arrays.fill(rows, 0);
    for (int round = 0; round < FREEING_ROUNDS; round++) {
      boolean done = true;
      for (int k = 0; k < lastUnfreed.length; k++) {
        if (lastUnfreed[k] <= round && faces.kinks.get(k).pressure(rows) > -significant) {
          faces.kinks.get(k).addOutward(-1, load);
          lastUnfreed[k] = round;
          done = false;
        }
      }
      if (done) {
        return kinksWhere(k -> lastUnfreed[k] == FREEING_ROUNDS);
      }
      problem.a.multiplyTransposed(load, push);
      problem.a.multiply(equations.nullPart(push), rows);
    }
    return kinksWhere(k -> 2 * lastUnfreed[k] >= FREEING_ROUNDS);
  }

  private List<Kink> kinksWhere(IntPredicate kept) {
    return IntStream.range(0, faces.kinks.size()).filter(kept).mapToObj(faces.kinks::get).toList();
  }

  private boolean overlap(double[] tie, double[] change, double size) {
    double terms = 0;
    for (int k = 0; k < tie.length; k++) {
      terms += Math.abs(tie[k] * change[k]);
    }
    return Math.abs(Vectors.dot(tie, change))
        > Math.max(significant * terms, noise * size * Vectors.largest(tie));
  }

  private Point tippedBy(double[] u, double[] r) {
    double[] packed = new double[problem.n + problem.m];
    new Point(u, r).pack(packed);
    double[] part = equations.nullPart(packed);
    double[] tipped = Vectors.largest(part) > 0 ? part : equations.tie;
    return pointOf(tipped, significant, Vectors.largest(tipped));
  }

  /** Unpacks x and y, without the entries that are below a share of their own or a given size. */
  private Point pointOf(double[] packed, double share, double leastSize) {
    Point point = new Point(problem);
    point.unpack(packed);
    for (double[] part : List.of(point.x, point.y)) {
      double zero = share * Math.max(leastSize, Vectors.largest(part));
      for (int k = 0; k < part.length; k++) {
        part[k] = Math.abs(part[k]) > zero ? part[k] : 0;
      }
    }
    return point;
  }

  private Response none(Flaw flaw, int[] tipped) {
    double[] dx = Vectors.filled(problem.n, Double.NaN);
    Arrays.stream(integers).forEach(j -> dx[j] = 0);
    return new Response(dx, Vectors.filled(problem.m, Double.NaN), flaw, tipped, NOWHERE);
  }

  private static int[] support(double[] vector) {
    return IntStream.range(0, vector.length).filter(k -> vector[k] != 0).toArray();
  }

  private static double[] negated(double[] vector) {
    double[] negated = new double[vector.length];
    Vectors.addMultiple(-1, vector, negated);
    return negated;
  }
}
