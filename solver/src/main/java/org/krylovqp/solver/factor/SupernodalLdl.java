package org.krylovqp.solver.factor;

import java.util.Arrays;
import org.krylovqp.solver.kernel.Kernels;
import org.krylovqp.solver.linalg.Deadline;

/** LDL' in dense panels, for factors with long columns. */
final class SupernodalLdl implements Ldl {
  /** A thread pays for its start and its waits from about this many flops on. */
  private static final double FLOPS_PER_THREAD = 2e7;

  private static final int MAX_THREADS = 8;

  /** A panel with fewer entries below its diagonal block is solved with in place, not gathered. */
  private static final int SMALL = 48;

  private final Symbolic symbolic;
  private final int size;
  private final int[] order;
  private final Supernodes nodes;
  private final Kernels kernels;
  private final PanelSchedule schedule;
  private final PanelWorker[] workers;

  /** Where each entry of the analysed triangle goes. */
  private final int[] destination;

  private final double[] value;
  private final double[] pivot;
  private final Kernels.Block block;

  // Two right-hand sides in the order of elimination, and their rows below a panel.
  private final double[] x;
  private final double[] y;
  private final double[] belowX;
  private final double[] belowY;

  SupernodalLdl(Symbolic symbolic, Kernels kernels, int threads) {
    FactorTooLargeException.requireRoomFor(symbolic.entries());
    this.symbolic = symbolic;
    this.kernels = kernels;
    size = symbolic.size;
    order = symbolic.order;
    nodes = new Supernodes(symbolic);
    schedule = new PanelSchedule(nodes);
    destination = nodes.places(symbolic);
    value = new double[nodes.panel[nodes.count] + Kernels.PADDING];
    pivot = new double[size];
    block = new Kernels.Block(value);
    workers = new PanelWorker[threads];
    Arrays.setAll(workers, t -> new PanelWorker(nodes, kernels, value, pivot));
    x = new double[size];
    y = new double[size];
    belowX = new double[nodes.tallest + Kernels.PADDING];
    belowY = new double[nodes.tallest + Kernels.PADDING];
  }

  @Override
  public Ldl twin() {
    return new SupernodalLdl(symbolic, kernels, workers.length);
  }

  static int threadsFor(Symbolic symbolic) {
    int cores = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    return (int) Math.max(1, Math.min(cores, symbolic.factorFlops() / FLOPS_PER_THREAD));
  }

  @Override
  public boolean factor(double[] values, int positive, Deadline deadline) {
    Arrays.fill(value, 0);
    for (int k = 0; k < destination.length; k++) {
      value[destination[k]] = values[k];
    }
    byte[] sign = new byte[size];
    for (int j = 0; j < size; j++) {
      sign[j] = (byte) (order[j] < positive ? 1 : -1);
    }
    return schedule.run(workers, sign, deadline);
  }

  @Override
  public void solve(double[] b) {
    permute(b, x);
    sweepForward();
    divide(x);
    sweepBackward();
    restore(x, b);
  }

  private void permute(double[] b, double[] v) {
    for (int j = 0; j < size; j++) {
      v[j] = b[order[j]];
    }
  }

  private void restore(double[] v, double[] b) {
    for (int j = 0; j < size; j++) {
      b[order[j]] = v[j];
    }
  }

  private void sweepForward() {
    for (int s = 0; s < nodes.count; s++) {
      boolean small = isSmall(s);
      forward(s, x, small);
      if (!small) {
        kernels.multiply(belowDiagonal(s), x, nodes.first[s], cleared(belowX, 0, s));
        scatter(s, belowX, x);
      }
    }
  }

  private void sweepBackward() {
    for (int s = nodes.count - 1; s >= 0; s--) {
      boolean small = isSmall(s);
      if (!small) {
        kernels.subtractTransposed(belowDiagonal(s), gather(s, x, belowX), x, nodes.first[s]);
      }
      backward(s, x, small);
    }
  }

  @Override
  public void solvePaired(double[] first, double[] second) {
    permute(first, x);
    permute(second, y);
    for (int s = 0; s < nodes.count; s++) {
      boolean small = isSmall(s);
      forwardPaired(s, small);
      if (!small) {
        kernels.multiplyPaired(
            belowDiagonal(s), x, y, nodes.first[s], cleared(belowX, 0, s), cleared(belowY, 0, s));
        scatter(s, belowX, x);
        scatter(s, belowY, y);
      }
    }
    divide(x);
    divide(y);
    for (int s = nodes.count - 1; s >= 0; s--) {
      boolean small = isSmall(s);
      if (!small) {
        kernels.subtractTransposedPaired(
            belowDiagonal(s), gather(s, x, belowX), gather(s, y, belowY), x, y, nodes.first[s]);
      }
      backwardPaired(s, small);
    }
    restore(x, first);
    restore(y, second);
  }

  private boolean isSmall(int s) {
    return nodes.width(s) == 1 || nodes.width(s) * nodes.below(s) < SMALL;
  }

  private Kernels.Block belowDiagonal(int s) {
    int width = nodes.width(s);
    return block.at(nodes.panel[s] + width, nodes.height(s), nodes.below(s), width);
  }

  // In the four loops that follow, the entry of L in column j and own row i is value[own + i], and
  // the one in row[k] below is value[rest + k]. The rows below are left out unless `whole`.

  private void forward(int s, double[] v, boolean whole) {
    int end = nodes.first[s + 1];
    int from = nodes.rowStart[s];
    int to = whole ? nodes.rowStart[s + 1] : from;
    int own = nodes.panel[s] - nodes.first[s];
    for (int j = nodes.first[s]; j < end; j++, own += nodes.height(s)) {
      double known = v[j];
      for (int i = j + 1; i < end; i++) {
        v[i] -= value[own + i] * known;
      }
      int rest = own + end - from;
      for (int k = from; k < to; k++) {
        v[nodes.row[k]] -= value[rest + k] * known;
      }
    }
  }

  private void forwardPaired(int s, boolean whole) {
    int end = nodes.first[s + 1];
    int from = nodes.rowStart[s];
    int to = whole ? nodes.rowStart[s + 1] : from;
    int own = nodes.panel[s] - nodes.first[s];
    for (int j = nodes.first[s]; j < end; j++, own += nodes.height(s)) {
      double knownX = x[j];
      double knownY = y[j];
      for (int i = j + 1; i < end; i++) {
        double entry = value[own + i];
        x[i] -= entry * knownX;
        y[i] -= entry * knownY;
      }
      int rest = own + end - from;
      for (int k = from; k < to; k++) {
        double entry = value[rest + k];
        x[nodes.row[k]] -= entry * knownX;
        y[nodes.row[k]] -= entry * knownY;
      }
    }
  }

  private void backward(int s, double[] v, boolean whole) {
    int end = nodes.first[s + 1];
    int from = nodes.rowStart[s];
    int to = whole ? nodes.rowStart[s + 1] : from;
    int own = nodes.panel[s + 1] - nodes.height(s) - nodes.first[s];
    for (int j = end - 1; j >= nodes.first[s]; j--, own -= nodes.height(s)) {
      double sum = v[j];
      int rest = own + end - from;
      for (int k = from; k < to; k++) {
        sum -= value[rest + k] * v[nodes.row[k]];
      }
      for (int i = end - 1; i > j; i--) {
        sum -= value[own + i] * v[i];
      }
      v[j] = sum;
    }
  }

  private void backwardPaired(int s, boolean whole) {
    int end = nodes.first[s + 1];
    int from = nodes.rowStart[s];
    int to = whole ? nodes.rowStart[s + 1] : from;
    int own = nodes.panel[s + 1] - nodes.height(s) - nodes.first[s];
    for (int j = end - 1; j >= nodes.first[s]; j--, own -= nodes.height(s)) {
      double sumX = x[j];
      double sumY = y[j];
      int rest = own + end - from;
      for (int k = from; k < to; k++) {
        sumX -= value[rest + k] * x[nodes.row[k]];
        sumY -= value[rest + k] * y[nodes.row[k]];
      }
      for (int i = end - 1; i > j; i--) {
        sumX -= value[own + i] * x[i];
        sumY -= value[own + i] * y[i];
      }
      x[j] = sumX;
      y[j] = sumY;
    }
  }

  private void divide(double[] v) {
    for (int j = 0; j < size; j++) {
      v[j] /= pivot[j];
    }
  }

  /** Zeroes a vector for the rows below panel s, from the given row to the end of its padding. */
  private double[] cleared(double[] below, int from, int s) {
    Arrays.fill(below, from, nodes.below(s) + Kernels.LONGEST_VECTOR, 0);
    return below;
  }

  private double[] gather(int s, double[] v, double[] below) {
    int from = nodes.rowStart[s];
    for (int k = 0; k < nodes.below(s); k++) {
      below[k] = v[nodes.row[from + k]];
    }
    return cleared(below, nodes.below(s), s);
  }

  private void scatter(int s, double[] below, double[] v) {
    int from = nodes.rowStart[s];
    for (int k = 0; k < nodes.below(s); k++) {
      v[nodes.row[from + k]] -= below[k];
    }
  }
}
