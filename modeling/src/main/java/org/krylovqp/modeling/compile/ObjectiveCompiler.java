package org.krylovqp.modeling.compile;

import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.declaration.Goal;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.ScalarNode;

/** Turns the objective into P, c and the auxiliary rows that its functions need. */
final class ObjectiveCompiler implements QuadraticSink {
  private static final String USE = "the objective uses it";

  /** A quadratic form gets residual variables once they save this factor of work. */
  private static final int RESIDUAL_ADVANTAGE = 8;

  private final Assembly assembly;
  private final Tape tape;
  private final DataReader data;
  private final Linearizer linearizer;
  private final Substitutes substitutes;
  private final Squares squares;

  ObjectiveCompiler(
      Assembly assembly, DataReader data, Linearizer linearizer, Substitutes substitutes) {
    this.assembly = assembly;
    this.tape = assembly.tape;
    this.data = data;
    this.linearizer = linearizer;
    this.substitutes = substitutes;
    this.squares = new Squares(assembly, substitutes);
  }

  void add(Goal goal) {
    linearizer.begin(List.of(goal.objective()));
    Flattener.Flat flat =
        linearizer.flatten(goal.objective(), Coefficient.fixed(goal.maximize() ? -1 : 1));
    Demand demand = Demand.ofStatement(() -> "the objective");
    linearizer.rules.requireFinite(flat.linear(), USE);
    linearizer.rules.requireConvex(flat.linear(), 1, demand);
    assembly.addLinear(flat.linear(), Coefficient.ONE);
    for (Flattener.Term term : flat.terms()) {
      add(term.node(), term.weight(), linearizer, demand, USE);
    }
    squares.finish();
    linearizer.end();
  }

  @Override
  public void addSquare(ScalarNode source, LinearForm base, Coefficient weight) {
    squares.add(base, weight);
  }

  @Override
  public void addProduct(ScalarNode source, LinearForm a, LinearForm b, Coefficient weight) {
    assembly.addProduct(a, b, weight);
  }

  @Override
  public void addForm(ScalarNode.QuadraticForm form, LinearForm[] vector, Coefficient weight) {
    assembly.hessian.note(new QuadraticTerm(form, (int) Math.signum(tape.value(weight))));
    ArrayNode matrix = data.matrixOf(form);
    if (substitutes.areAllowed() && isCheaperWithResiduals(matrix, vector)) {
      Arrays.setAll(vector, i -> vector[i].size() > 1 ? substitutes.of(vector[i]) : vector[i]);
    }
    Block block = data.patternOf(matrix);
    boolean whole = Hessian.takesWhole(block, vector);
    if (data.tracksAny() && !matrix.equals(form.matrix)) {
      // A repair is of the size of rounding, so changes are taken to pass through it.
      assembly.noteRemainder(new Remainder.Form(form.matrix, List.of(vector), weight, true));
    }
    if (whole && data.tracksAny()) {
      List<LinearForm> terms =
          Arrays.stream(vector).map(entry -> entry.withConstant(Coefficient.ZERO)).toList();
      assembly.noteRemainder(new Remainder.Form(matrix, terms, weight, false));
    }
    if (whole) {
      assembly.hessian.addWhole(matrix, block, vector, weight);
      if (Arrays.stream(vector).allMatch(entry -> entry.constant.isAlwaysZero())) {
        return;
      }
    }
    for (int i = 0; i < vector.length; i++) {
      LinearForm left = vector[i];
      data.forEachFactor(
          matrix,
          i,
          (j, entry) -> {
            if (whole) {
              assembly.addLowerOrderOfProduct(left, vector[j], tape.times(weight, entry));
            } else {
              assembly.addProduct(left, vector[j], tape.times(weight, entry));
            }
          });
    }
  }

  private boolean isCheaperWithResiduals(ArrayNode matrix, LinearForm[] vector) {
    Block pattern = data.patternOf(matrix);
    double multipliedOut = 0;
    double withResiduals = pattern.storedCount();
    for (int i = 0; i < vector.length; i++) {
      withResiduals += vector[i].size() + 1;
      for (int k = pattern.start(i); k < pattern.start(i + 1); k++) {
        multipliedOut += (double) vector[i].size() * vector[pattern.column(i, k)].size();
      }
    }
    return multipliedOut > RESIDUAL_ADVANTAGE * withResiduals;
  }
}
