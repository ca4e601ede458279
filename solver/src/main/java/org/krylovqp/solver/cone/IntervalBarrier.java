package org.krylovqp.solver.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.linalg.Vectors;

/**
 * Each finite bound of an inequality is a side k of its row, with a sign e (1 for upper), a slack s
 * = e(bound − Ax) and a multiplier z. The row's y is the sum of e·z, and its R the sum of z/s. With
 * t = A·dx: ds = residual − e·t + δ·dz, z·ds + s·dz = change, and dy = R·t + pull.
 *
 * <p>A side whose z has a cap adds an excess to its s. The excess and the room cap − z are one more
 * pair of a slack and a multiplier, which follows the sides in the arrays.
 */
final class IntervalBarrier implements Barrier {
  /** The proximal weight on the multipliers, which keeps dependent rows solvable. */
  private static final double DELTA = 1e-14;

  /** The weight of a row that is not there. */
  private static final double NO_BOUND = 1e-20;

  /** The weight of an equality at the start, where an inequality has 1. */
  private static final double STIFF = 1e6;

  /** Mehrotra's shift: the most violated side starts this many violations further in. */
  private static final double SHIFT = 1.5;

  /** A bound further off than this many shifts starts with a smaller z, to keep s·z level. */
  private static final double FAR = 1000;

  private final Intervals rows;
  private final int size;

  /** The sides that have a cap. */
  private final int[] capped;

  // One entry for each side, or for each pair.
  private final int count;
  private final int pairs;
  private final int[] row;
  private final double[] sign;
  private final double[] s;
  private final double[] z;
  private final double[] ds;
  private final double[] dz;
  private final double[] residual;
  private final double[] secondOrder;

  /** What the present target asks of z·ds + s·dz, and for a side with a cap, net of its excess. */
  private final double[] change;

  /** 1/(s + δ·z), where an excess adds its ratio to its room to δ. */
  private final double[] inverse;

  // One entry for each row.
  private final double[] weight;
  private final double[] shortfall;
  private final double[] pull;

  private @Nullable Target pulledFor;

  IntervalBarrier(Intervals rows) {
    this.rows = rows;
    size = rows.size;
    row = new int[2 * size];
    sign = new double[2 * size];
    count = findSides();
    capped =
        IntStream.range(0, rows.cap.length == 0 ? 0 : count)
            .filter(k -> Double.isFinite(rows.cap[row[k]]))
            .toArray();
    pairs = count + capped.length;
    s = new double[pairs];
    z = new double[pairs];
    ds = new double[pairs];
    dz = new double[pairs];
    secondOrder = new double[pairs];
    change = new double[pairs];
    residual = new double[count];
    inverse = new double[count];
    weight = new double[size];
    shortfall = new double[size];
    pull = new double[size];
  }

  private int findSides() {
    int found = 0;
    for (int i = 0; i < size; i++) {
      for (int side = -1; side <= 1 && !rows.isEquality(i); side += 2) {
        row[found] = i;
        sign[found] = side;
        found += Double.isFinite(rows.bound(i, side)) ? 1 : 0;
      }
    }
    return found;
  }

  @Override
  public int degree() {
    return pairs;
  }

  @Override
  public void startingSystem(double[] weights, double[] targets) {
    for (int i = 0; i < size; i++) {
      weights[i] = rows.isEquality(i) ? STIFF : rows.isFree(i) ? NO_BOUND : 1;
      targets[i] = rows.clip(i, 0);
    }
  }

  @Override
  public Start startingSizes(double[] ax, double[] y) {
    double violation = 0;
    double multiplier = 0;
    for (int k = 0; k < count; k++) {
      violation = Math.max(violation, -slackAt(k, ax));
      multiplier = Math.max(multiplier, Math.abs(y[row[k]]));
    }
    return new Start(SHIFT * violation, multiplier);
  }

  @Override
  public void start(Start sizes, double[] ax, double[] y) {
    for (int k = 0; k < count; k++) {
      s[k] = slackAt(k, ax) + sizes.slack();
      z[k] = sizes.multiplier() * Math.min(1, FAR * sizes.slack() / s[k]);
    }
    for (int e = count; e < pairs; e++) {
      int k = capped[e - count];
      z[k] = Math.min(z[k], rows.cap[row[k]] / 2);
      z[e] = rows.cap[row[k]] - z[k];
      s[e] = sizes.slack() * z[k] / z[e];
    }
    advance(0, 0, 1, y);
  }

  private double slackAt(int k, double[] ax) {
    return sign[k] * (rows.bound(row[k], sign[k]) - ax[row[k]]);
  }

  @Override
  public void linearize(double[] ax, double[] weights) {
    for (int i = 0; i < size; i++) {
      weight[i] = rows.isEquality(i) ? 1 / DELTA : NO_BOUND;
      shortfall[i] = rows.isEquality(i) ? rows.upper[i] - ax[i] : 0;
    }
    for (int k = 0; k < count; k++) {
      inverse[k] = 1 / (s[k] + DELTA * z[k]);
      residual[k] = slackAt(k, ax) - s[k];
    }
    for (int e = count; e < pairs; e++) {
      int k = capped[e - count];
      inverse[k] = 1 / (s[k] + (DELTA + s[e] / z[e]) * z[k]);
      residual[k] += s[e];
    }
    for (int k = 0; k < count; k++) {
      weight[row[k]] += z[k] * inverse[k];
    }
    Vectors.copy(weight, weights);
  }

  /** Its rows need no combining. */
  @Override
  public void addRows(RowBasis basis) {}

  @Override
  public void rightHandSide(Target target, double[] b) {
    findPull(target);
    for (int i = 0; i < size; i++) {
      b[i] = target.residual() * shortfall[i] - pull[i] / weight[i];
    }
  }

  private void findPull(Target target) {
    double corrected = target.corrected() ? 1 : 0;
    for (int k = 0; k < pairs; k++) {
      change[k] = target.centre() - target.product() * s[k] * z[k] - corrected * secondOrder[k];
    }
    for (int e = count; e < pairs; e++) {
      change[capped[e - count]] -= z[capped[e - count]] * change[e] / z[e];
    }
    Arrays.fill(pull, 0);
    for (int k = 0; k < count; k++) {
      pull[row[k]] += sign[k] * (change[k] - z[k] * target.residual() * residual[k]) * inverse[k];
    }
    pulledFor = target;
  }

  @Override
  public double recover(Target target, double[] adx, double[] dy) {
    if (!target.equals(pulledFor)) {
      findPull(target);
    }
    double work = Vectors.dot(shortfall, dy);
    for (int k = 0; k < count; k++) {
      int i = row[k];
      double t = (dy[i] - pull[i]) / weight[i];
      double slackStep = target.residual() * residual[k] - sign[k] * t;
      dz[k] = (change[k] - z[k] * slackStep) * inverse[k];
      ds[k] = slackStep + DELTA * dz[k];
      work += residual[k] * dz[k];
    }
    for (int e = count; e < pairs; e++) {
      int k = capped[e - count];
      dz[e] = -dz[k];
      ds[e] = (change[e] - s[e] * dz[e]) / z[e];
      ds[k] += ds[e];
    }
    return work;
  }

  @Override
  public void stretch(double factor) {
    Vectors.addMultiple(factor, s, ds);
    Vectors.addMultiple(factor, z, dz);
  }

  @Override
  public double longestStep(boolean slack, double limit) {
    double[] point = slack ? s : z;
    double[] direction = slack ? ds : dz;
    double fastest = 1 / limit;
    for (int k = 0; k < pairs; k++) {
      fastest = -direction[k] > fastest * point[k] ? -direction[k] / point[k] : fastest;
    }
    return 1 / fastest;
  }

  @Override
  public double complementarity(double primal, double dual) {
    double sum = 0;
    for (int k = 0; k < pairs; k++) {
      sum += (s[k] + primal * ds[k]) * (z[k] + dual * dz[k]);
    }
    return sum;
  }

  @Override
  public double predict() {
    for (int k = 0; k < pairs; k++) {
      secondOrder[k] = ds[k] * dz[k];
    }
    return Vectors.dot(ds, dz);
  }

  @Override
  public void advance(double primal, double dual, double divisor, double[] y) {
    for (int i = 0; i < size; i++) {
      y[i] = rows.isEquality(i) ? y[i] : 0;
    }
    for (int k = 0; k < pairs; k++) {
      s[k] = (s[k] + primal * ds[k]) / divisor;
      z[k] = (z[k] + dual * dz[k]) / divisor;
    }
    for (int k = 0; k < count; k++) {
      y[row[k]] += sign[k] * z[k];
    }
  }

  @Override
  public void dropInactive(double[] y) {
    for (int k = 0; k < count; k++) {
      if (sign[k] * y[row[k]] > 0 && dz[k] / z[k] < ds[k] / s[k]) {
        y[row[k]] = 0;
      }
    }
    for (int e = count; e < pairs; e++) {
      int k = capped[e - count];
      if (dz[e] / z[e] < ds[e] / s[e] && z[e] < z[k]) {
        y[row[k]] = sign[k] * rows.cap[row[k]];
      }
    }
  }
}
