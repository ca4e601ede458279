package org.krylovqp.solver.cone;

import org.krylovqp.solver.linalg.Vectors;

/**
 * The first block of rows: lower ≤ Ax ≤ upper. It covers inequalities, equalities and ranges. A
 * missing bound is an infinity. Nobody writes to the arrays.
 *
 * <p>The rows of a folded problem are elastic. What must lie between the bounds is then Ax −
 * softness·y, and a row with one bound may pass it while the size of its multiplier is at a cap.
 * Only ADMM, polishing and the finish without its embedding can work on such rows.
 */
public final class Intervals implements Cone {
  /** A multiplier that is this share of its cap differs from it by rounding alone. */
  private static final double AT_CAP = 1 - 1e-9;

  public final double[] lower;
  public final double[] upper;
  public final int size;

  // Both are empty unless the rows are elastic. A missing cap is an infinity.
  public final double[] softness;
  public final double[] cap;

  public Intervals(double[] lower, double[] upper) {
    this(lower, upper, new double[0], new double[0]);
  }

  public Intervals(double[] lower, double[] upper, double[] softness, double[] cap) {
    this.lower = lower;
    this.upper = upper;
    this.softness = softness;
    this.cap = cap;
    size = lower.length;
  }

  public double softness(int row) {
    return row < softness.length ? softness[row] : 0;
  }

  public double cap(int row) {
    return row < cap.length ? cap[row] : Double.POSITIVE_INFINITY;
  }

  /** Whether a multiplier is so large that it lets its row pass the bound. */
  public boolean isAtCap(int row, double y) {
    return row < cap.length && Math.abs(y) >= AT_CAP * cap[row];
  }

  /** Where a multiplier holds its row: 0 nowhere, ±1 on a bound, and ±2 beyond it. */
  public int state(int row, double y) {
    return isEquality(row) ? 1 : (y > 0 ? 1 : y < 0 ? -1 : 0) * (isAtCap(row, y) ? 2 : 1);
  }

  /**
   * The weights R of a KKT matrix with each row's softness added to R⁻¹.
   *
   * @param room as long as {@link #softness}, and the result unless it is empty
   */
  public double[] softened(double[] weights, double[] room) {
    for (int i = 0; i < softness.length; i++) {
      room[i] = weights[i] / (1 + weights[i] * softness[i]);
    }
    return softness.length == 0 ? weights : room;
  }

  public boolean isEquality(int row) {
    return row < size && lower[row] == upper[row];
  }

  /** Whether the row has no bound at all. */
  public boolean isFree(int row) {
    return row < size && upper[row] - lower[row] > Double.MAX_VALUE && upper[row] == -lower[row];
  }

  /** The value nearest to the given one that the row allows. */
  public double clip(int row, double value) {
    return Vectors.clamp(value, lower[row], upper[row]);
  }

  /** The upper bound for a positive side, and else the lower one. */
  public double bound(int row, double side) {
    return side > 0 ? upper[row] : lower[row];
  }

  @Override
  public void project(double[] v, double[] z) {
    for (int i = 0; i < cap.length; i++) {
      z[i] = cap[i] < Double.POSITIVE_INFINITY ? v[i] : clip(i, v[i]);
    }
    for (int i = cap.length; i < size; i++) {
      z[i] = Math.min(Math.max(v[i], lower[i]), upper[i]);
    }
  }

  @Override
  public void moveToFace(double[] y, double[] z) {
    for (int i = 0; i < cap.length; i++) {
      double nearest = clip(i, z[i]);
      z[i] = y[i] == 0 ? nearest : nearest != z[i] && isAtCap(i, y[i]) ? z[i] : bound(i, y[i]);
    }
    for (int i = cap.length; i < size; i++) {
      z[i] = y[i] == 0 ? z[i] : bound(i, y[i]);
    }
  }

  @Override
  public void projectMultipliers(double[] y) {
    for (int i = 0; i < size; i++) {
      y[i] = Double.isInfinite(bound(i, y[i])) ? 0 : y[i];
    }
    for (int i = 0; i < cap.length; i++) {
      y[i] = Vectors.clamp(y[i], -cap[i], cap[i]);
    }
  }

  @Override
  public void constants(double[] least, double[] greatest) {
    for (int i = 0; i < size; i++) {
      double below = Double.isFinite(lower[i]) ? Math.abs(lower[i]) : 0;
      double above = Double.isFinite(upper[i]) ? Math.abs(upper[i]) : 0;
      greatest[i] = Vectors.max(below, above);
      least[i] = below == 0 || (above > 0 && above < below) ? above : below;
    }
  }

  @Override
  public void restrictScaling(double[] factors) {}

  @Override
  public Intervals scaled(double[] factors) {
    return new Intervals(Vectors.times(lower, factors), Vectors.times(upper, factors));
  }

  @Override
  public Projector projector(int offset) {
    return cap.length == 0 ? new Clip(this, offset) : new CappedClip(this, offset);
  }

  @Override
  public Barrier barrier() {
    return new IntervalBarrier(this);
  }

  /** Its bounds are indexed as the state is, which lets the JIT vectorize the loops. */
  private static final class Clip implements Projector {
    private final Intervals rows;
    private final int from;
    private final int to;
    private final double[] low;
    private final double[] high;

    Clip(Intervals rows, int offset) {
      this.rows = rows;
      from = offset;
      to = offset + rows.size;
      low = new double[to];
      high = new double[to];
    }

    @Override
    public void place(double[] origin, double[] scale) {
      for (int i = 0; i < rows.size; i++) {
        low[from + i] = (rows.lower[i] - origin[i]) * scale[i];
        high[from + i] = (rows.upper[i] - origin[i]) * scale[i];
      }
    }

    @Override
    public void project(double[] v, double[] z) {
      for (int i = from; i < to; i++) {
        z[i] = Math.min(Math.max(v[i], low[i]), high[i]);
      }
    }

    @Override
    public void differentiate(double[] v, double[] q, double[] out) {
      for (int i = from; i < to; i++) {
        out[i] = isInside(i, v) ? q[i] : 0;
      }
    }

    @Override
    public boolean isSamePiece(double[] v, double[] w) {
      for (int i = from; i < to; i++) {
        if (isInside(i, v) != isInside(i, w)) {
          return false;
        }
      }
      return true;
    }

    private boolean isInside(int i, double[] v) {
      return low[i] < v[i] && v[i] < high[i];
    }

    @Override
    public double affineReach(double[] v, double[] step) {
      double reach = 1;
      for (int i = from; i < to; i++) {
        if (low[i] < high[i]) {
          boolean meetsLow = step[i] > 0 ? v[i] < low[i] : v[i] <= high[i];
          double share = ((meetsLow ? low[i] : high[i]) - v[i]) / step[i];
          reach = share > 0 && share < reach ? share : reach;
        }
      }
      return reach;
    }
  }
}
