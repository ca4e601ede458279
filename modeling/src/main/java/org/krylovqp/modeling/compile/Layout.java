package org.krylovqp.modeling.compile;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.RowOrigin;
import org.krylovqp.modeling.compile.Assembly.Side;
import org.krylovqp.modeling.declaration.ConstraintSet;
import org.krylovqp.modeling.declaration.Goal;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.solver.ConeBlock;

/** What the columns and rows of a canonical problem stand for. The user's variables come first. */
public final class Layout {
  private final Numbering numbering;
  private final Goal goal;
  final int[] ownerOfRow;
  private final int[] definedByRow;
  final Side[] sideOfRow;

  /** By their first rows. */
  private final NavigableMap<Integer, Assembly.Cone> cones = new TreeMap<>();

  private final Conic conic;
  private final int columnCount;
  private final List<Diagnostic> warnings;

  /** What only a problem with cones has. */
  record Conic(
      List<Assembly.Cone> cones, Map<ScalarNode, ConicAtom> atoms, List<Integer> rootRows) {}

  record ConicAtom(Epigraph epigraph, Formula written) {}

  Layout(
      Numbering numbering,
      Goal goal,
      Assembly.Row[] rows,
      Conic conic,
      int columnCount,
      List<Diagnostic> warnings) {
    this.warnings = List.copyOf(warnings);
    this.numbering = numbering;
    this.goal = goal;
    this.ownerOfRow = Arrays.stream(rows).mapToInt(Assembly.Row::owner).toArray();
    this.sideOfRow = Arrays.stream(rows).map(Assembly.Row::side).toArray(Side[]::new);
    this.definedByRow = Arrays.stream(rows).mapToInt(Assembly.Row::defined).toArray();
    this.columnCount = columnCount;
    this.conic = conic;
    int first = rows.length - conic.cones().stream().mapToInt(cone -> cone.block().size()).sum();
    for (Assembly.Cone cone : conic.cones()) {
      cones.put(first, cone);
      first += cone.block().size();
    }
  }

  public Numbering numbering() {
    return numbering;
  }

  public Goal goal() {
    return goal;
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  public int columnCount() {
    return columnCount;
  }

  public int rowCount() {
    return ownerOfRow.length;
  }

  public String columnName(int column) {
    int auxiliary = column - numbering.variableCount();
    return auxiliary < 0 ? numbering.names().get(column) : "auxiliary[" + (auxiliary + 1) + "]";
  }

  public String rowName(int row) {
    int number = ownerOfRow[row];
    if (number == Assembly.AUXILIARY) {
      RowOrigin ofCone = originOfCone(row);
      return ofCone == null
          ? "auxiliary[" + (row + 1) + "]"
          : ofCone.name() + "[" + (row - cones.floorKey(row) + 1) + "]";
    }
    String name = numbering.names().get(number);
    if (sideOfRow[row].isConic()) {
      return name;
    }
    // The two rows of one constraint are always neighbours.
    boolean twoSided =
        (row > 0 && ownerOfRow[row - 1] == number)
            || (row + 1 < rowCount() && ownerOfRow[row + 1] == number);
    if (number >= numbering.variableCount() && !twoSided) {
      return name;
    }
    return name
        + switch (sideOfRow[row]) {
          case LOWER, CONE_LOWER -> ".lower";
          case UPPER, CONE_UPPER -> ".upper";
          case EQUAL -> ".fixed";
        };
  }

  public RowOrigin origin(int row) {
    RowOrigin ofCone = originOfCone(row);
    if (ofCone != null) {
      return ofCone;
    }
    int number = ownerOfRow[row];
    if (number >= numbering.variableCount()) {
      return new RowOrigin(RowOrigin.Kind.CONSTRAINT, numbering.names().get(number));
    }
    return new RowOrigin(
        number == Assembly.AUXILIARY ? RowOrigin.Kind.AUXILIARY : RowOrigin.Kind.BOUND,
        rowName(row));
  }

  /** The auxiliary column that a row gives a meaning to, or a negative number. */
  public int definedColumn(int row) {
    return definedByRow[row];
  }

  /** The column of a node that has been compiled to cones. */
  public Optional<Epigraph> epigraphOf(ScalarNode node) {
    return Optional.ofNullable(conic.atoms().get(node)).map(ConicAtom::epigraph);
  }

  /** The domain of each function that has one, by the function's column. */
  public Map<Integer, RowOrigin> domains() {
    return conic.atoms().values().stream()
        .filter(atom -> atom.epigraph().restricts())
        .collect(
            Collectors.toMap(
                atom -> atom.epigraph().column(),
                atom ->
                    new RowOrigin(
                        RowOrigin.Kind.AUXILIARY, "the domain of " + atom.written().brief())));
  }

  /** The cone that starts at a row, if one does. */
  public Optional<ConeBlock> coneAt(int row) {
    return Optional.ofNullable(cones.get(row)).map(Assembly.Cone::block);
  }

  public boolean isLowerLimit(int row) {
    return sideOfRow[row] == Side.LOWER;
  }

  /**
   * For each scalar variable and constraint, the change in the user's objective per unit increase
   * of its bound.
   */
  public double[] duals(double[] y, double[] b) {
    double[] rates = y.clone();
    for (int row : conic.rootRows()) {
      // The row's limit is the root of the constraint's, and moves by half its reciprocal.
      rates[row] = y[row] == 0 ? 0 : y[row] / (2 * Math.abs(b[row]));
    }
    double[] duals = multipliers(rates);
    unpackMatrices(duals);
    // Subtracting from 0 keeps a dual of 0 from being printed as -0.
    Arrays.setAll(duals, number -> goal.maximize() ? duals[number] : 0 - duals[number]);
    return duals;
  }

  /** Carries x over from an earlier layout of the same model. */
  public double[] carryPoint(Layout earlier, double[] x) {
    double[] carried = new double[columnCount];
    int known = earlier.numbering.variableCount();
    System.arraycopy(x, 0, carried, 0, known);
    int auxiliaries = Math.min(x.length - known, columnCount - numbering.variableCount());
    System.arraycopy(x, known, carried, numbering.variableCount(), auxiliaries);
    return carried;
  }

  /** Carries y over from an earlier layout of the same model; new rows start at 0. */
  public double[] carryMultipliers(Layout earlier, double[] y) {
    double[] before = earlier.multipliers(y);
    double[] now = new double[numbering.count()];
    System.arraycopy(before, 0, now, 0, earlier.numbering.variableCount());
    for (Numbering.Span span : numbering.constraints()) {
      Numbering.Span old = earlier.numbering.constraint(span.constraint().name());
      if (old != null) {
        System.arraycopy(
            before, old.first(), now, span.first(), Math.min(old.count(), span.count()));
      }
    }
    double[] carried = new double[rowCount()];
    for (Side side : Side.values()) {
      int[] from = earlier.auxiliaryRows(side);
      int[] to = auxiliaryRows(side);
      for (int k = 0; k < Math.min(from.length, to.length); k++) {
        carried[to[k]] = y[from[k]];
      }
    }
    for (int row = 0; row < carried.length; row++) {
      if (ownerOfRow[row] != Assembly.AUXILIARY) {
        double signed = sideOfRow[row].sign * now[ownerOfRow[row]];
        carried[row] = sideOfRow[row].isInequality() ? Math.max(0, signed) : signed;
      }
    }
    return carried;
  }

  private @Nullable RowOrigin originOfCone(int row) {
    return sideOfRow[row].isConic() ? cones.floorEntry(row).getValue().origin() : null;
  }

  /** The rows of a matrix inequality are its lower triangle, times √2 off the diagonal. */
  private void unpackMatrices(double[] duals) {
    forEachMirroredPair(
        (below, above) -> {
          duals[below] /= Math.sqrt(2);
          duals[above] = duals[below];
        });
  }

  /** Whether a row compares the square roots of its constraint's two sides. */
  boolean comparesRoots(int row) {
    return Collections.binarySearch(conic.rootRows(), row) >= 0;
  }

  /** Visits the numbers of each entry below a matrix inequality's diagonal and its mirror image. */
  void forEachMirroredPair(BiConsumer<Integer, Integer> visitor) {
    for (Numbering.Span span : numbering.constraints()) {
      int first = span.first();
      for (ConstraintSet.Member member : span.members()) {
        int n =
            member.comparison().isMatrixInequality() ? member.comparison().shape().columns() : 0;
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < i; j++) {
            visitor.accept(first + i * n + j, first + j * n + i);
          }
        }
        first += member.comparison().shape().size();
      }
    }
  }

  private int[] auxiliaryRows(Side side) {
    return IntStream.range(0, rowCount())
        .filter(row -> ownerOfRow[row] == Assembly.AUXILIARY && sideOfRow[row] == side)
        .toArray();
  }

  private double[] multipliers(double[] y) {
    double[] sums = new double[numbering.count()];
    for (int row = 0; row < y.length; row++) {
      if (ownerOfRow[row] != Assembly.AUXILIARY) {
        sums[ownerOfRow[row]] += sideOfRow[row].sign * y[row];
      }
    }
    return sums;
  }
}
