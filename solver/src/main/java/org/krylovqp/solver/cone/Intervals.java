package org.krylovqp.solver.cone;

import org.krylovqp.solver.linalg.Vectors;

/**
 * The first block of rows: lower ≤ Ax ≤ upper. It covers inequalities, equalities and ranges. A
 * missing bound is an infinity. Nobody writes to the arrays.
 */
public final class Intervals implements Cone {
  public final double[] lower;
  public final double[] upper;
  public final int size;

  public Intervals(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    size = lower.length;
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
    for (int i = 0; i < size; i++) {
      z[i] = Math.min(Math.max(v[i], lower[i]), upper[i]);
    }
  }

  @Override
  public void moveToFace(double[] y, double[] z) {
    for (int i = 0; i < size; i++) {
      z[i] = y[i] == 0 ? z[i] : bound(i, y[i]);
    }
  }

  @Override
  public void projectMultipliers(double[] y) {
    for (int i = 0; i < size; i++) {
      y[i] = Double.isInfinite(bound(i, y[i])) ? 0 : y[i];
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
    return new Clip(this, offset);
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
