package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.RowOrigin;
import org.krylovqp.modeling.atom.CanonicalForm;
import org.krylovqp.modeling.declaration.Goal;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.limits.Heap;
import org.krylovqp.solver.ConeBlock;
import org.krylovqp.solver.Indicator;

/** The canonical problem while it is being put together. */
final class Assembly {
  /** The owner of a row that stands for no bound or constraint of the user's. */
  static final int AUXILIARY = -1;

  /** What a row of the user's, or of the objective's own, defines. */
  static final int NO_COLUMN = -1;

  /** About two gigabytes while they are collected. */
  static final int MAX_PRODUCTS = 50_000_000;

  /** What {@link #finish} allocates for each row, column or entry. */
  private static final int BYTES_TO_FINISH_A_PART = 40;

  final Tape tape;
  final Hessian.Builder hessian = new Hessian.Builder();
  private final ParametricMatrix.Builder constraints = new ParametricMatrix.Builder();
  private final ParametricArray cost;
  private final ParametricArray constant;
  private final List<Row> rows = new ArrayList<>();
  private final List<Cone> cones = new ArrayList<>();
  private int columnCount;

  /** The columns of conic atoms, by their nodes. */
  final Map<ScalarNode, Layout.ConicAtom> conicAtoms = new LinkedHashMap<>();

  private final BitSet underRoot = new BitSet();
  private final BitSet integers = new BitSet();
  private final List<Indicator> indicators = new ArrayList<>();

  private final List<Remainder.Placed> remainders = new ArrayList<>();

  /** The remainders whose cones are still to come, by their last roots. */
  private final Map<LinearForm, Remainder> unplaced = new LinkedHashMap<>();

  /** Which bound a row states, and the sign with which the body stands in it. */
  enum Side {
    LOWER(-1),
    UPPER(1),
    EQUAL(1),
    /** The body less its limit is an entry of a cone. */
    CONE_LOWER(-1),
    /** The limit less the body is an entry of a cone. */
    CONE_UPPER(1);

    final int sign;

    Side(int sign) {
      this.sign = sign;
    }

    boolean isInequality() {
      return this == LOWER || this == UPPER;
    }

    boolean isConic() {
      return this == CONE_LOWER || this == CONE_UPPER;
    }
  }

  /**
   * A row of the canonical problem.
   *
   * @param owner the {@link Numbering number} of the variable or constraint that it comes from
   * @param defined the auxiliary column that it gives a meaning to
   */
  record Row(int owner, int defined, Side side, Coefficient rightHandSide) {}

  /** The cone of the next conic rows, with what it stands for unless it is auxiliary. */
  record Cone(ConeBlock block, @Nullable RowOrigin origin) {}

  Assembly(Tape tape, int userColumns) {
    this.tape = tape;
    this.cost = new ParametricArray(tape);
    this.constant = new ParametricArray(tape);
    this.columnCount = userColumns;
  }

  int addColumn() {
    return columnCount++;
  }

  void markInteger(int column) {
    integers.set(column);
  }

  /** Makes an inequality hold only if a binary column has a value. */
  void addIndicator(int row, int column, boolean value) {
    indicators.add(new Indicator(row, column, value));
  }

  /** Adds the row that keeps the form's terms on one side of a limit, and returns its number. */
  int addRow(int owner, Side side, LinearForm form, Coefficient limit) {
    return add(new Row(owner, NO_COLUMN, side, limit.scaled(side.sign)), form);
  }

  /** Adds a row that compares the form, its constant included, with 0, to define a column. */
  int addDefiningRow(int column, Side side, LinearForm form) {
    return add(new Row(AUXILIARY, column, side, form.constant.scaled(-side.sign)), form);
  }

  /** Adds a row that compares the form, its constant included, with a column. */
  void addAuxiliaryRow(Side side, LinearForm form, int column) {
    constraints.add(addDefiningRow(column, side, form), column, Coefficient.fixed(-side.sign));
  }

  /** Notes that the next row compares the square roots of its constraint's two sides. */
  void markNextRowAsRoot() {
    underRoot.set(rows.size());
  }

  /** Starts a cone, which takes the next conic rows. */
  void beginCone(ConeBlock block, @Nullable RowOrigin origin) {
    cones.add(new Cone(block, origin));
  }

  void addDefiningCone(int column, ConeBlock block, List<LinearForm> entries) {
    Remainder remainder = unplaced.remove(entries.get(entries.size() - 1));
    if (remainder != null) {
      remainders.add(new Remainder.Placed(remainder, rows.size(), entries.size()));
    }
    beginCone(block, null);
    entries.forEach(entry -> addDefiningRow(column, Side.CONE_LOWER, entry));
  }

  /** Notes the remainder of a quadratic whose roots, if it has any, are about to enter a cone. */
  void noteRemainder(Remainder remainder) {
    List<LinearForm> roots = remainder.roots();
    if (roots.isEmpty()) {
      remainders.add(new Remainder.Placed(remainder, Remainder.Placed.NOWHERE, 0));
    } else {
      unplaced.put(roots.get(roots.size() - 1), remainder);
    }
  }

  /** Notes a quadratic form of the objective that the tape does not follow. */
  void noteRemainder(Remainder.Form form) {
    Remainder remainder = new Remainder(List.of(), List.of(form), List.of());
    remainders.add(new Remainder.Placed(remainder, Remainder.Placed.OBJECTIVE, 0));
  }

  /**
   * Starts a semidefinite cone, and hands each of its rows on to be added: the lower triangle by
   * columns, times √2 off the diagonal.
   *
   * @param adder takes the position of the entry in the matrix, and the row
   */
  void addSemidefinite(
      int order,
      @Nullable RowOrigin origin,
      CanonicalForm.Entries entries,
      BiConsumer<Integer, LinearForm> adder) {
    beginCone(ConeBlock.semidefinite(order), origin);
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        adder.accept(
            i * order + j, LinearForm.of(entries.at(i, j)).times(i == j ? 1 : Math.sqrt(2)));
      }
    }
  }

  void addNormAtMost(int column, List<LinearForm> entries, LinearForm limit) {
    addDefiningCone(
        column,
        ConeBlock.secondOrder(1 + entries.size()),
        Stream.concat(Stream.of(limit), entries.stream()).toList());
  }

  /** Keeps the sum of the squares below ab, and a and b nonnegative. */
  void addSquaresAtMost(int column, List<LinearForm> roots, LinearForm a, LinearForm b) {
    addDefiningCone(
        column,
        ConeBlock.rotatedSecondOrder(2 + roots.size()),
        Stream.concat(Stream.of(a, b.times(0.5)), roots.stream()).toList());
  }

  private int add(Row row, LinearForm form) {
    int number = rows.size();
    Heap.watch(number, BYTES_TO_FINISH_A_PART, "this model");
    rows.add(row);
    addEntries(number, form, row.side().sign);
    return number;
  }

  /** Adds the form's terms, times a sign, to a row. */
  private void addEntries(int row, LinearForm form, int sign) {
    for (int k = 0; k < form.size(); k++) {
      constraints.add(row, form.columns[k], form.coefficients[k].scaled(sign));
    }
  }

  /** Adds weight × form to the objective. */
  void addLinear(LinearForm form, Coefficient weight) {
    addTerms(form, weight);
    if (!form.constant.isAlwaysZero()) {
      constant.add(0, tape.times(weight, form.constant));
    }
  }

  /** Adds weight × a × b to the objective. */
  void addProduct(LinearForm a, LinearForm b, Coefficient weight) {
    boolean square = a.equals(b);
    reserveProducts((double) a.size() * b.size() / (square ? 2 : 1));
    for (int i = 0; i < a.size(); i++) {
      Coefficient outer = tape.times(weight, a.coefficients[i]);
      for (int j = square ? i : 0; j < b.size(); j++) {
        hessian.add(
            a.columns[i],
            b.columns[j],
            tape.times(outer, b.coefficients[j]).scaled(square && j > i ? 2 : 1));
      }
    }
    addLowerOrderOfProduct(a, b, weight);
  }

  /** Adds the linear and constant part of weight × a × b to the objective. */
  void addLowerOrderOfProduct(LinearForm a, LinearForm b, Coefficient weight) {
    if (!a.constant.isAlwaysZero()) {
      addLinear(b, tape.times(weight, a.constant));
    }
    if (!b.constant.isAlwaysZero()) {
      addTerms(a, tape.times(weight, b.constant));
    }
  }

  /** Refuses to multiply out more than memory is likely to hold. */
  void reserveProducts(double count) {
    if (hessian.listedCount() + count > MAX_PRODUCTS) {
      throw new ModelException(
          String.format(
              Locale.ROOT,
              "multiplied out, the objective has more than %,d quadratic terms. Write it as a sum of squares with positive weights, or give long factors variables of their own.",
              MAX_PRODUCTS));
    }
  }

  private void addTerms(LinearForm form, Coefficient weight) {
    for (int k = 0; k < form.size(); k++) {
      cost.add(form.columns[k], tape.times(weight, form.coefficients[k]));
    }
  }

  /** Refuses a problem for whose finished matrices, and the solver's copy, there is no room. */
  void reserveRoomToFinish() {
    // The solver mirrors the triangle of P, and holds both.
    long parts = 3L * hessian.listedCount() + columnCount + rows.size() + constraints.size();
    Heap.reserve(parts * BYTES_TO_FINISH_A_PART + hessian.bytesOfWholeForms(), "this model");
  }

  /** Orders the rows as inequalities, equalities and cones, and fixes the patterns. */
  Compilation finish(
      Numbering numbering,
      Goal goal,
      boolean hasSubstitutes,
      boolean repaired,
      Repairs repairs,
      List<Diagnostic> warnings) {
    int inequalityCount = (int) rows.stream().filter(row -> row.side().isInequality()).count();
    int equalityCount = (int) rows.stream().filter(row -> row.side() == Side.EQUAL).count();
    int[] finalRow = new int[rows.size()];
    Row[] ordered = new Row[rows.size()];
    ParametricArray rightHandSide = new ParametricArray(tape);
    int nextInequality = 0;
    int nextEquality = inequalityCount;
    int nextConic = inequalityCount + equalityCount;
    for (int r = 0; r < finalRow.length; r++) {
      Row row = rows.get(r);
      finalRow[r] =
          row.side().isInequality()
              ? nextInequality++
              : row.side().isConic() ? nextConic++ : nextEquality++;
      ordered[finalRow[r]] = row;
      rightHandSide.add(finalRow[r], row.rightHandSide());
    }
    Compilation.Parts parts =
        new Compilation.Parts(
            hessian.build(tape, columnCount),
            cost,
            constant,
            constraints.build(tape, ordered.length, columnCount, row -> finalRow[row]),
            rightHandSide,
            inequalityCount,
            equalityCount,
            cones.stream().map(Cone::block).toList(),
            integers,
            indicators.stream()
                .map(each -> new Indicator(finalRow[each.row()], each.variable(), each.value()))
                .toList(),
            remainders.stream().map(each -> each.renumbered(finalRow)).toList());
    return new Compilation(
        tape,
        parts,
        new Layout(
            numbering,
            goal,
            ordered,
            new Layout.Conic(
                cones, conicAtoms, underRoot.stream().mapToObj(row -> finalRow[row]).toList()),
            columnCount,
            warnings),
        hasSubstitutes,
        repaired,
        repairs);
  }
}
