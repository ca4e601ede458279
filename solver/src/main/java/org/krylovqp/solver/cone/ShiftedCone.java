package org.krylovqp.solver.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;

/**
 * Rows with b − Ax in a proper cone K, so that C is b − K and the multipliers lie in the dual cone.
 * A subclass states K: its projection, the scalings that keep it, and its barrier.
 */
public abstract class ShiftedCone implements Cone {
  /** The size that stands for 0 beside an entry of size 1. */
  private static final double ZERO = 1e-100;

  /** The first row. */
  public final int from;

  /** b. Nobody writes to it. */
  public final double[] apex;

  ShiftedCone(int from, double[] apex) {
    this.from = from;
    this.apex = apex;
  }

  /** The same K on other rows, or with another b. */
  public abstract ShiftedCone at(int newFrom, double[] newApex);

  public abstract Projection projection();

  /** Raises the size of each row to what the sizes of the others imply within K. */
  public abstract void shareSizes(double[] sizes);

  /** Sets e to the point inside K, and inside its dual, at which the barrier's gradient is −e. */
  abstract void centre(double[] e);

  /** A point inside K, of about size 1. */
  public double[] interiorPoint() {
    double[] e = new double[apex.length];
    centre(e);
    return e;
  }

  /** Whether its barrier is a {@link WeightOperator}. Such a cone cannot be polished. */
  public boolean isCondensed() {
    return false;
  }

  /** The time of a projection, in flops of a sparse solve, if it is more than a pass over rows. */
  public double projectionCost() {
    return 0;
  }

  /** The same for what the cone adds to a step of the interior-point method. */
  public double barrierCost(SparseMatrix a) {
    return 0;
  }

  /** What tells this K from others of its class and size. */
  double shape() {
    return 0;
  }

  /** Whether the other block is the same K on the same rows. */
  public final boolean isLike(ShiftedCone other) {
    return getClass() == other.getClass()
        && from == other.from
        && apex.length == other.apex.length
        && shape() == other.shape();
  }

  /** Changes zeros into values that the rows cannot stay far below in size. */
  public void force(double[] rows) {
    project(rows, rows);
  }

  /** Whether one of its entries is a number other than 0, with no variable. */
  public final boolean hasConstantRow(SparseMatrix a) {
    return IntStream.range(0, apex.length)
        .anyMatch(k -> apex[k] != 0 && a.rowLength(from + k) == 0);
  }

  /** A copy of this block's entries. */
  public final double[] slice(double[] rows) {
    return Arrays.copyOfRange(rows, from, from + apex.length);
  }

  @Override
  public final void project(double[] v, double[] z) {
    project(projection(), apex, v, z, from, new double[apex.length]);
  }

  private static void project(
      Projection projection, double[] b, double[] v, double[] z, int at, double[] s) {
    for (int k = 0; k < b.length; k++) {
      s[k] = b[k] - v[at + k];
    }
    projection.project(s);
    for (int k = 0; k < b.length; k++) {
      z[at + k] = v[at + k] - (s[k] - (b[k] - v[at + k]));
    }
  }

  /** Moves to the supporting hyperplane, which is as near as the face to second order. */
  @Override
  public final void moveToFace(double[] y, double[] z) {
    double product = 0;
    double square = 0;
    for (int k = 0; k < apex.length; k++) {
      product += y[from + k] * (apex[k] - z[from + k]);
      square += y[from + k] * y[from + k];
    }
    for (int k = 0; k < apex.length && square > 0; k++) {
      z[from + k] += product / square * y[from + k];
    }
  }

  // By Moreau's decomposition, the projection on the dual cone is y + Π(−y).
  @Override
  public final void projectMultipliers(double[] y) {
    double[] opposite = slice(y);
    Vectors.scale(-1, opposite);
    projection().project(opposite);
    for (int k = 0; k < apex.length; k++) {
      y[from + k] += opposite[k];
    }
  }

  /**
   * Whether this block of a vector lies in K, or in its dual, but for a share of its size. It is
   * judged in the units that give all its entries that size, so no entry can hide behind another.
   */
  public final boolean holds(double[] rows, boolean dual, double share) {
    double[] v = slice(rows);
    if (Vectors.largest(v) == 0) {
      return true;
    }
    ShiftedCone own = at(0, apex);
    double[] factors =
        Arrays.stream(Vectors.normalize(v)).map(e -> Math.max(Math.abs(e), ZERO)).toArray();
    own.shareSizes(factors);
    Arrays.setAll(factors, k -> 1 / factors[k]);
    own.restrictScaling(factors);
    double[] scaled = Vectors.times(v, factors);
    double[] moved = scaled.clone();
    if (dual) {
      Arrays.setAll(factors, k -> 1 / factors[k]);
      Vectors.scale(-1, moved);
    }
    own.scaled(factors).projection().project(moved);
    Vectors.addMultiple(dual ? 0 : -1, scaled, moved);
    return Vectors.largest(moved) <= share * Vectors.largest(scaled);
  }

  @Override
  public final void constants(double[] least, double[] greatest) {
    for (int k = 0; k < apex.length; k++) {
      least[from + k] = Math.abs(apex[k]);
      greatest[from + k] = Math.abs(apex[k]);
    }
  }

  /** Unless a subclass knows better, all rows share one factor. */
  @Override
  public void restrictScaling(double[] factors) {
    share(factors, from, from + apex.length);
  }

  /** Sets a range of factors to their geometric mean. */
  static void share(double[] factors, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.log(factors[i]);
    }
    Arrays.fill(factors, from, to, Math.exp(sum / (to - from)));
  }

  @Override
  public ShiftedCone scaled(double[] factors) {
    return at(from, Vectors.times(apex, slice(factors)));
  }

  @Override
  public final Projector projector(int offset) {
    return new Placed(offset + from);
  }

  private final class Placed implements Projector {
    private final int at;
    private final Projection projection = projection();
    private final double[] b = new double[apex.length];
    private final double[] scratch = new double[apex.length];
    private final double[] lastPoint = new double[apex.length];
    private final double[] lastImage = new double[apex.length];

    Placed(int at) {
      this.at = at;
    }

    @Override
    public void place(double[] origin, double[] scale) {
      for (int k = 0; k < b.length; k++) {
        b[k] = (apex[k] - origin[from + k]) * scale[from + k];
      }
      lastPoint[0] = Double.NaN;
      lastImage[0] = Double.NaN;
    }

    @Override
    public void project(double[] v, double[] z) {
      // A look at the iterate and the step that follows it ask for the same point.
      if (!Arrays.equals(v, at, at + b.length, lastPoint, 0, b.length)) {
        System.arraycopy(v, at, lastPoint, 0, b.length);
        ShiftedCone.project(projection, b, lastPoint, lastImage, 0, scratch);
      }
      System.arraycopy(lastImage, 0, z, at, b.length);
    }

    @Override
    public void differentiate(double[] v, double[] q, double[] out) {
      System.arraycopy(q, at, scratch, 0, b.length);
      projection.differentiate(scratch);
      System.arraycopy(scratch, 0, out, at, b.length);
    }
  }
}
