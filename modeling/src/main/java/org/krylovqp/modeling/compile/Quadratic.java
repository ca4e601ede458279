package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.SemidefiniteFactor.Row;
import org.krylovqp.modeling.atom.Curvature;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.limits.Heap;
import org.krylovqp.modeling.rounding.Diagnosis;

/**
 * A quadratic that is kept small outside the objective, on its way to a sum of squares. Squares
 * with positive weights and semidefinite forms keep their shape, so that they stay sparse and
 * follow their parameters. If there is any other term, the whole is multiplied out and factored.
 */
final class Quadratic implements QuadraticSink {
  /**
   * A longer entry of a form's vector gets a column, since the factor would copy it into many rows.
   */
  private static final int LONGEST_ENTRY_COPIED = 3;

  private final Linearizer linearizer;
  private final Tape tape;
  private final Demand demand;
  private final LinearForm.Sum rest;
  private final List<Product> products = new ArrayList<>();
  private final List<Form> forms = new ArrayList<>();

  /** What the tape does not follow. See {@link Remainder}. */
  private final List<Remainder.Product> remainingProducts = new ArrayList<>();

  private final List<Remainder.Form> remainingForms = new ArrayList<>();

  private record Product(ScalarNode source, LinearForm a, LinearForm b, Coefficient weight) {
    boolean isSquare() {
      return a.equals(b);
    }
  }

  /** The sign is that of the weight. */
  private record Form(
      ScalarNode.QuadraticForm source,
      Block matrix,
      List<LinearForm> vector,
      Coefficient weight,
      int sign) {}

  /** Takes sign × an expression, whose linear part has passed the composition rules. */
  Quadratic(Flattener.Flat flat, int sign, Linearizer linearizer, Demand demand) {
    this.linearizer = linearizer;
    this.tape = linearizer.assembly.tape;
    this.demand = demand;
    this.rest = new LinearForm.Sum(tape).add(flat.linear().times(sign));
    for (Flattener.Term term : flat.terms()) {
      if (!tape.assume(term.weight(), Tape.Condition.ZERO)) {
        add(
            term.node(),
            term.weight().scaled(sign),
            linearizer,
            demand,
            "a quadratic term uses it");
      }
    }
  }

  @Override
  public void addSquare(ScalarNode source, LinearForm base, Coefficient weight) {
    addProduct(source, base, base, weight);
  }

  @Override
  public void addProduct(ScalarNode source, LinearForm a, LinearForm b, Coefficient weight) {
    if (a.assumeConstant(tape)) {
      rest.add(b, tape.times(weight, a.constant));
    } else if (b.assumeConstant(tape)) {
      rest.add(a, tape.times(weight, b.constant));
    } else {
      products.add(new Product(source, a, b, weight));
    }
  }

  @Override
  public void addForm(ScalarNode.QuadraticForm form, LinearForm[] vector, Coefficient weight) {
    Block matrix = linearizer.factors.matrixOf(form);
    if (matrix.largestMagnitude() != 0) {
      forms.add(new Form(form, matrix, List.of(vector), weight, tape.value(weight) < 0 ? -1 : 1));
    } else {
      remainingForms.add(new Remainder.Form(form.matrix, List.of(vector), weight, true));
    }
  }

  /** What is left if every quadratic term has a factor of 0. Any other quadratic is refused. */
  LinearForm requireAffine() {
    if (products.isEmpty() && forms.isEmpty()) {
      noteRemainder(List.of());
      return rest.toForm();
    }
    Product product = products.isEmpty() ? null : products.get(0);
    if (product != null && product.isSquare()) {
      throw linearizer.rules.refusal(product.source(), Curvature.CONVEX, demand);
    }
    throw linearizer.rules.refusal(
        product != null ? product.source() : forms.get(0).source(),
        "is quadratic, but " + demand.conflictWith(Curvature.CONVEX));
  }

  /** The quadratic as squares and a rest. It is refused if it is not convex. */
  SumOfSquares asSquares() {
    SumOfSquares squares = factor(false);
    noteRemainder(squares.roots());
    return squares;
  }

  /** Forms whose squares add up to the whole quadratic, if there are such. */
  Optional<List<LinearForm>> asSquaresAlone() {
    SumOfSquares squares = factor(true);
    if (!isNonnegativeConstant(squares.rest())) {
      return Optional.empty();
    }
    Coefficient constant = squares.rest().constant;
    List<LinearForm> roots =
        constant.isAlwaysZero()
            ? squares.roots()
            : Stream.concat(
                    squares.roots().stream(),
                    Stream.of(LinearForm.ofConstant(tape.signedRoot(constant))))
                .toList();
    noteRemainder(roots);
    return Optional.of(roots);
  }

  private void noteRemainder(List<LinearForm> roots) {
    if (linearizer.data.tracksAny() && !(remainingProducts.isEmpty() && remainingForms.isEmpty())) {
      linearizer.assembly.noteRemainder(new Remainder(remainingProducts, remainingForms, roots));
    }
  }

  private void addRemainingForms(boolean matrixOnly) {
    for (Form form : forms) {
      if (!matrixOnly || form.source().matrix.parameters() != 0) {
        remainingForms.add(
            new Remainder.Form(form.source().matrix, form.vector(), form.weight(), matrixOnly));
      }
    }
  }

  private SumOfSquares factor(boolean alone) {
    LinearForm linear = rest.toForm();
    boolean eachConvex = isEachConvex();
    if (eachConvex && (alone ? isNonnegativeConstant(linear) : !isOffCenter(linear))) {
      return termByTerm(linear);
    }
    Expansion expansion = new Expansion(tape, linear);
    products.forEach(product -> expansion.add(product.a(), product.b(), product.weight()));
    forms.forEach(form -> expansion.add(form.matrix(), form.vector(), form.weight()));
    Optional<SumOfSquares> whole = expansion.factor(alone);
    if (whole.isPresent()) {
      // The roots are fixed numbers, so all of the quadratic but its new rest is off the tape.
      LinearForm one = LinearForm.ofConstant(Coefficient.ONE);
      products.forEach(
          each -> remainingProducts.add(new Remainder.Product(each.a(), each.b(), each.weight())));
      remainingProducts.add(new Remainder.Product(linear, one, Coefficient.ONE));
      remainingProducts.add(new Remainder.Product(whole.get().rest(), one, Coefficient.fixed(-1)));
      addRemainingForms(false);
      return whole.get();
    }
    for (Form form : forms) {
      if (linearizer.factors.of(form.matrix(), form.sign()).isEmpty()) {
        repair(form);
      }
    }
    if (!isEachConvex()) {
      throw refusalOfProducts();
    }
    return termByTerm(linear);
  }

  private boolean isNonnegativeConstant(LinearForm form) {
    return form.assumeConstant(tape) && tape.assume(form.constant, Tape.Condition.NONNEGATIVE);
  }

  private boolean isEachConvex() {
    return products.stream()
            .allMatch(product -> product.isSquare() && tape.value(product.weight()) >= 0)
        && forms.stream()
            .allMatch(form -> linearizer.factors.of(form.matrix(), form.sign()).isPresent());
  }

  /**
   * Whether this may be a ball that has been multiplied out, such as x² − 200x + 9999, whose terms
   * nearly cancel wherever it is negative.
   */
  private boolean isOffCenter(LinearForm linear) {
    if (!(tape.value(linear.constant) > 0)
        || linear.size() == 0
        || linear.hasTrackedCoefficient()) {
      return false;
    }
    List<LinearForm> bases =
        Stream.concat(
                products.stream().map(Product::a),
                forms.stream().flatMap(form -> form.vector().stream()))
            .toList();
    return bases.stream().allMatch(base -> base.size() == 1 && base.constant.isAlwaysZero())
        && bases.stream()
            .map(base -> base.columns[0])
            .collect(Collectors.toSet())
            .containsAll(Arrays.stream(linear.columns).boxed().toList());
  }

  private SumOfSquares termByTerm(LinearForm linear) {
    List<LinearForm> roots = new ArrayList<>();
    for (Product square : products) {
      roots.add(new LinearForm.Sum(tape).add(square.a(), rootOf(square.weight())).toForm());
    }
    for (Form form : forms) {
      Coefficient scale = rootOf(form.weight().scaled(form.sign()));
      List<LinearForm> vector = form.vector().stream().map(this::shortened).toList();
      for (Row row : linearizer.factors.of(form.matrix(), form.sign()).orElseThrow()) {
        Heap.reserveArray(row.columns().length, Expansion.BYTES_PER_TERM);
        LinearForm.Sum root = new LinearForm.Sum(tape);
        for (int k = 0; k < row.columns().length; k++) {
          root.add(vector.get(row.columns()[k]), scale.scaled(row.values()[k]));
        }
        roots.add(root.toForm());
      }
    }
    addRemainingForms(true);
    return new SumOfSquares(roots, linear);
  }

  private Coefficient rootOf(Coefficient weight) {
    tape.assume(weight, Tape.Condition.NONNEGATIVE);
    return tape.signedRoot(weight);
  }

  private LinearForm shortened(LinearForm entry) {
    if (entry.size() <= LONGEST_ENTRY_COPIED) {
      return entry;
    }
    int column = linearizer.assembly.addColumn();
    linearizer.assembly.addAuxiliaryRow(Assembly.Side.EQUAL, entry, column);
    return LinearForm.ofColumn(column);
  }

  private void repair(Form form) {
    Diagnosis diagnosis = linearizer.factors.repair(form.source(), form.matrix(), form.sign());
    if (diagnosis.kind() == Diagnosis.Kind.OPPOSITE) {
      throw linearizer.rules.refusal(
          form.source(), Curvature.of(hasPositiveDiagonal(form.matrix()) ? 1 : -1), demand);
    } else if (diagnosis.isSuspect()) {
      ScalarNode.Written written = linearizer.rules.asWritten(form.source());
      throw new ModelException(
          written.location,
          "the model is not convex. The cause is the matrix of "
              + written.formula.brief()
              + diagnosis.fault(form.sign()));
    }
  }

  private static boolean hasPositiveDiagonal(Block matrix) {
    return IntStream.range(0, matrix.rows()).mapToDouble(i -> matrix.get(i, i)).sum() > 0;
  }

  private ModelException refusalOfProducts() {
    List<Product> squares = products.stream().filter(Product::isSquare).toList();
    for (Product square : squares) {
      if (tape.value(square.weight()) < 0) {
        boolean mixed =
            !forms.isEmpty() || squares.stream().anyMatch(other -> tape.value(other.weight()) > 0);
        return linearizer.rules.refusal(
            square.source(),
            Curvature.CONVEX,
            found ->
                demand.conflictWith(found)
                    + (mixed ? " For x^2 + y^2 <= t^2 with t >= 0, write norm([x, y]) <= t." : ""));
      }
    }
    return linearizer.rules.refusal(
        products.stream().filter(product -> !product.isSquare()).findFirst().orElseThrow().source(),
        "multiplies variables, and the squares beside it do not make up for that, so the model is not convex. For a product of nonnegative factors that is kept large, write geo_mean([x, y])."
            + linearizer.model.adviceOnProducts());
  }
}
