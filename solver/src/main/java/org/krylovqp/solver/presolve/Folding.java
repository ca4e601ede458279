package org.krylovqp.solver.presolve;

import static org.krylovqp.solver.presolve.Slacks.NONE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Folds the {@link Slacks} of a scaled QP into their rows, which become {@linkplain Intervals
 * elastic}. A residual softens its row. A slack or a maximum limits the row's multiplier: one limit
 * becomes the base, which moves into the costs, and the other is then the cap.
 */
public final class Folding {
  /** Unless this share of the variables goes, the way there and back costs more than it saves. */
  private static final double WORTHWHILE = 0.2;

  /** A slack this much smaller than the point is what rounding has left of a zero. */
  private static final double NEGLIGIBLE = 1e-14;

  public final Qp folded;

  private final Qp whole;
  private final Slacks slacks;

  /** The problem with elastic rows, which is the folded one unless it is reduced further. */
  private final Qp elastic;

  private final @Nullable NormalEquations normal;

  // The whole problem's index of each variable and row that stays.
  private final int[] columns;
  private final int[] rows;

  /** The multiplier of each row of the whole problem while those of the folded one are zero. */
  private final double[] base;

  /** The folding of a QP, or null if it has few slacks. */
  public static @Nullable Folding of(Qp whole) {
    Slacks slacks = new Slacks(whole);
    return slacks.found > WORTHWHILE * whole.n ? new Folding(whole, slacks) : null;
  }

  private Folding(Qp whole, Slacks slacks) {
    this.whole = whole;
    this.slacks = slacks;
    int[] place = new int[whole.n];
    columns = new int[whole.n - slacks.found];
    for (int j = 0, kept = 0; j < whole.n; j++) {
      place[j] = slacks.columnGoes[j] ? NONE : kept;
      if (place[j] != NONE) {
        columns[kept++] = j;
      }
    }
    rows = keptRows();
    RowBuilder p = new RowBuilder(columns.length, whole.p.entries());
    for (int j : columns) {
      addRow(p, whole.p, j, j, 0, place);
    }
    RowBuilder a = new RowBuilder(columns.length, whole.a.entries());
    base = new double[whole.m];
    int m = rows.length;
    Intervals sets = new Intervals(new double[m], new double[m], new double[m], new double[m]);
    double constant = 0;
    for (int r = 0; r < m; r++) {
      int j = slacks.maximum[rows[r]];
      addRow(
          a,
          whole.a,
          rows[r],
          j == NONE ? rows[r] : slacks.lastRow[j],
          j == NONE ? 0 : ratio(j),
          place);
      constant += j == NONE ? foldSlacks(r, sets) : foldMaximum(r, j, sets);
    }
    double[] moved = new double[whole.n];
    whole.a.multiplyTransposed(base, moved);
    double[] c = new double[columns.length];
    Arrays.setAll(c, k -> whole.c[columns[k]] + moved[columns[k]]);
    elastic = new Qp(p.build(), c, a.build(), sets, List.of(), constant);
    normal = NormalEquations.of(elastic);
    folded = normal == null ? elastic : normal.reduced;
  }

  /** Rows that are left with one entry come last, where they stay out of the factor. */
  private int[] keptRows() {
    int[] kept = new int[whole.m];
    int[] single = new int[whole.m];
    int count = 0;
    int singles = 0;
    for (int i = 0; i < whole.m; i++) {
      int gone =
          has(slacks.residual[i])
              + has(slacks.raising[i])
              + has(slacks.lowering[i])
              + has(slacks.maximum[i]);
      if (slacks.rowGoes[i]) {
        continue;
      }
      if (whole.a.rowLength(i) - gone == 1) {
        single[singles++] = i;
      } else {
        kept[count++] = i;
      }
    }
    System.arraycopy(single, 0, kept, count, singles);
    return Arrays.copyOf(kept, count + singles);
  }

  private static int has(int variable) {
    return variable == NONE ? 0 : 1;
  }

  /** Adds row i less a multiple of a row of the same pattern, on the variables that stay. */
  private static void addRow(
      RowBuilder target, SparseMatrix source, int i, int other, double ratio, int[] place) {
    int offset = source.start[other] - source.start[i];
    for (int k = source.start[i]; k < source.start[i + 1]; k++) {
      if (place[source.column[k]] != NONE) {
        target.add(place[source.column[k]], source.value[k] - ratio * source.value[k + offset]);
      }
    }
    target.endRow();
  }

  /** The multiple of a maximum's later row that removes it from its first. */
  private double ratio(int j) {
    return slacks.entry[j] / whole.a.get(slacks.lastRow[j], j);
  }

  /** Sets up a row, and returns the constant that its base leaves in the objective. */
  private double foldSlacks(int r, Intervals sets) {
    int i = rows[r];
    int up = slacks.raising[i];
    int down = slacks.lowering[i];
    int residual = slacks.residual[i];
    double lower = whole.intervals.lower[i];
    double upper = whole.intervals.upper[i];
    double least = up == NONE ? Double.NEGATIVE_INFINITY : slacks.price(up);
    double most = down == NONE ? Double.POSITIVE_INFINITY : slacks.price(down);
    sets.cap[r] = Math.min(-least, most);
    if (lower == upper && (up != NONE || down != NONE)) {
      base[i] = up != NONE ? least : most;
      sets.cap[r] = most - least;
      lower = up != NONE ? Double.NEGATIVE_INFINITY : lower;
      upper = up != NONE ? upper : Double.POSITIVE_INFINITY;
    }
    double taken = termAtRest(up) + termAtRest(down);
    if (residual != NONE) {
      sets.softness[r] =
          slacks.entry[residual] * slacks.entry[residual] / whole.p.get(residual, residual);
      taken += slacks.entry[residual] * residualAt(residual, base[i]);
    }
    sets.lower[r] = lower - taken;
    sets.upper[r] = upper - taken;
    return base[i] == 0
        ? 0
        : base[i] * (taken - whole.intervals.upper[i] + sets.softness[r] * base[i] / 2);
  }

  private double termAtRest(int j) {
    return j == NONE ? 0 : slacks.entry[j] * slacks.rest[j];
  }

  private double residualAt(int j, double multiplier) {
    return -(whole.c[j] + slacks.entry[j] * multiplier) / whole.p.get(j, j);
  }

  /** The same for a maximum, by max(f, g) = g + max(f − g, 0). */
  private double foldMaximum(int r, int j, Intervals sets) {
    int last = slacks.lastRow[j];
    double bound = whole.intervals.bound(last, slacks.onlySide(last));
    base[last] = slacks.price(j) * ratio(j);
    sets.cap[r] = Math.abs(slacks.price(j));
    sets.lower[r] = whole.intervals.lower[rows[r]] - ratio(j) * bound;
    sets.upper[r] = whole.intervals.upper[rows[r]] - ratio(j) * bound;
    return -base[last] * bound;
  }

  /** Whether a factor for the other folded problem serves for this one. */
  public boolean sharesMatricesWith(Folding other) {
    return folded.p.sameAs(other.folded.p)
        && folded.a.sameAs(other.folded.a)
        && Arrays.equals(folded.intervals.softness, other.folded.intervals.softness);
  }

  public Point fold(Point source) {
    Point point = new Point(elastic);
    Arrays.setAll(point.x, k -> source.x[columns[k]]);
    for (int r = 0; r < rows.length; r++) {
      int j = slacks.maximum[rows[r]];
      point.y[r] = source.y[rows[r]] - base[rows[r]];
      if (j != NONE) { // both of its rows tell the multiplier, and short of an optimum they differ
        point.y[r] = (point.y[r] + slacks.price(j) - source.y[slacks.lastRow[j]] / ratio(j)) / 2;
      }
    }
    elastic.projectMultipliers(point.y);
    return normal == null ? point : normal.reduce(point);
  }

  /** The point of the whole problem, whose slacks take up what the other variables leave. */
  public Point unfold(Point found) {
    Point source = normal == null ? found : normal.restore(found);
    Point point = new Point(slacks.rest.clone(), new double[whole.m]);
    for (int k = 0; k < columns.length; k++) {
      point.x[columns[k]] = source.x[k];
    }
    double negligible = NEGLIGIBLE * Vectors.largest(source.x);
    for (int r = 0; r < rows.length; r++) {
      int i = rows[r];
      double y = source.y[r];
      boolean capped = elastic.intervals.isAtCap(r, y);
      point.y[i] = base[i] + y;
      if (slacks.residual[i] != NONE) {
        point.x[slacks.residual[i]] = residualAt(slacks.residual[i], point.y[i]);
      }
      if (slacks.maximum[i] != NONE) {
        restoreMaximum(slacks.maximum[i], capped, negligible, point);
      } else if (slacks.raising[i] != NONE || slacks.lowering[i] != NONE) {
        double value = whole.a.rowTimes(i, point.x);
        double lacking = whole.intervals.clip(i, value) - value;
        lacking = y == 0 || Math.abs(lacking) > negligible ? lacking : 0;
        restoreSlack(slacks.raising[i], Math.max(lacking, 0), capped && y < 0, point);
        restoreSlack(slacks.lowering[i], Math.min(lacking, 0), capped && y > 0, point);
      }
    }
    return point;
  }

  private void restoreSlack(int j, double lacking, boolean capped, Point point) {
    if (j != NONE) {
      int bound = slacks.boundRow[j];
      double pull =
          (slacks.price(j) - point.y[slacks.firstRow[j]])
              * slacks.entry[j]
              / whole.a.value[whole.a.start[bound]];
      point.x[j] += lacking / slacks.entry[j];
      point.y[bound] = (capped && lacking != 0) || pull * slacks.onlySide(bound) <= 0 ? 0 : pull;
    }
  }

  private void restoreMaximum(int j, boolean capped, double negligible, Point point) {
    int first = slacks.firstRow[j];
    int last = slacks.lastRow[j];
    double one = room(first, point) / slacks.entry[j];
    double other = room(last, point) / whole.a.get(last, j);
    point.x[j] = whole.c[j] > 0 ? Math.max(one, other) : Math.min(one, other);
    double left = (slacks.price(j) - point.y[first]) * ratio(j);
    boolean released = capped && Math.abs(one - other) > negligible;
    point.y[last] = released || left * slacks.onlySide(last) <= 0 ? 0 : left;
  }

  private double room(int i, Point point) {
    return whole.intervals.bound(i, slacks.onlySide(i)) - whole.a.rowTimes(i, point.x);
  }
}
