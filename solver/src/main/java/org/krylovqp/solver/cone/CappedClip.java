package org.krylovqp.solver.cone;

/**
 * What takes the place of the projection on elastic {@link Intervals}: it moves each entry towards
 * its interval, but no further than the cap on its multiplier allows.
 */
final class CappedClip implements Projector {
  private final Intervals rows;
  private final int from;
  private final int to;

  // These are indexed as the state is.
  private final double[] low;
  private final double[] high;
  private final double[] reach;

  CappedClip(Intervals rows, int offset) {
    this.rows = rows;
    from = offset;
    to = offset + rows.size;
    low = new double[to];
    high = new double[to];
    reach = new double[to];
  }

  @Override
  public void place(double[] origin, double[] scale) {
    for (int i = 0; i < rows.size; i++) {
      low[from + i] = (rows.lower[i] - origin[i]) * scale[i];
      high[from + i] = (rows.upper[i] - origin[i]) * scale[i];
      reach[from + i] = rows.cap[i] / scale[i];
    }
  }

  @Override
  public void project(double[] v, double[] z) {
    for (int i = from; i < to; i++) {
      double clipped = Math.min(Math.max(v[i], low[i]), high[i]);
      z[i] = Math.min(Math.max(clipped, v[i] - reach[i]), v[i] + reach[i]);
    }
  }

  @Override
  public void differentiate(double[] v, double[] q, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = piece(i, v[i]) != 1 ? q[i] : 0;
    }
  }

  @Override
  public boolean isSamePiece(double[] v, double[] w) {
    for (int i = from; i < to; i++) {
      if (piece(i, v[i]) != piece(i, w[i])) {
        return false;
      }
    }
    return true;
  }

  /** 0 inside the interval, 1 where the entry is held on a bound, and 2 beyond. */
  private int piece(int i, double v) {
    double outside = Math.max(low[i] - v, v - high[i]);
    return outside < 0 ? 0 : outside <= reach[i] ? 1 : 2;
  }

  @Override
  public double affineReach(double[] v, double[] step) {
    double share = 1;
    for (int i = from; i < to; i++) {
      if (low[i] < high[i]) {
        share = sooner(share, low[i] - v[i], step[i]);
        share = sooner(share, high[i] - v[i], step[i]);
        share = sooner(share, low[i] - reach[i] - v[i], step[i]);
        share = sooner(share, high[i] + reach[i] - v[i], step[i]);
      }
    }
    return share;
  }

  private static double sooner(double share, double distance, double step) {
    return Math.abs(distance) < share * Math.abs(step) && distance * step > 0
        ? distance / step
        : share;
  }
}
