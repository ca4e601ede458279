package org.krylovqp.examples;

import static org.krylovqp.modeling.Functions.drop;
import static org.krylovqp.modeling.Functions.exp;
import static org.krylovqp.modeling.Functions.norm1;
import static org.krylovqp.modeling.Functions.standardize;
import static org.krylovqp.modeling.Functions.sumSquares;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.krylovqp.grammar.QpModel;
import org.krylovqp.grammar.Tables;
import org.krylovqp.grammar.sweep.Scenarios;
import org.krylovqp.grammar.sweep.Sweep;
import org.krylovqp.grammar.sweep.Trial;
import org.krylovqp.modeling.Expression;
import org.krylovqp.modeling.MatrixExpression;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.Parameter;
import org.krylovqp.modeling.Solution;
import org.krylovqp.modeling.VariableVector;
import org.krylovqp.modeling.VectorExpression;

/**
 * Tunes the Lasso's penalty by gradient steps on the error of the rows that it is not fitted to.
 */
final class LassoTuning {
  private static final int TRAINING_ROWS = 60;
  private static final int TRIES = 10;
  private static final double FIRST_EXPONENT = 3.2;
  private static final double FIRST_RATE = 4e-5;
  private static final double[] GRID = IntStream.range(0, 111).mapToDouble(k -> 0.03 * k).toArray();

  /** The held-out error at a penalty of 10^exponent, and its derivative by that exponent. */
  record Fit(double exponent, double error, double slope) {}

  private final Model model = new Model("lasso tuning");
  private final Parameter exponent = model.parameter("exponent", FIRST_EXPONENT);
  private final Expression heldOut;

  LassoTuning(Path data) {
    MatrixExpression patients = Tables.read(data.resolve("diabetes.csv")).asMatrix();
    MatrixExpression x = standardize(drop(patients, "progression"));
    VariableVector w = model.vector("w", x.columns());
    VectorExpression errors =
        x.times(w).plus(model.variable("intercept")).minus(patients.column("progression"));
    VectorExpression others = errors.slice(TRAINING_ROWS + 1, errors.size());
    heldOut = sumSquares(others).times(1.0 / others.size());
    Expression penalty = exp(exponent.times(Math.log(10)));
    model.minimize(
        sumSquares(errors.slice(1, TRAINING_ROWS)).times(0.5).plus(penalty.times(norm1(w))));
  }

  private Fit fit(double at) {
    exponent.set(at);
    Solution solution = model.solve();
    return new Fit(at, solution.value(heldOut), solution.gradient(heldOut, exponent).get(exponent));
  }

  /** The steps grow while they lower the error. One that does not is taken back. */
  List<Fit> descend() {
    List<Fit> steps = new ArrayList<>(List.of(fit(FIRST_EXPONENT)));
    double rate = FIRST_RATE;
    for (int k = 0; k < TRIES; k++) {
      Fit last = steps.get(steps.size() - 1);
      Fit next = fit(last.exponent() - rate * last.slope());
      if (next.error() < last.error()) {
        steps.add(next);
        rate *= 2;
      } else {
        rate /= 4;
      }
    }
    return steps;
  }

  /** The held-out error at each exponent of the grid, from a sweep of the model's file. */
  static double[] sweep(Path data) {
    DoubleStream.Builder errors = DoubleStream.builder();
    Sweep.of(QpModel.load(data.resolveSibling("lasso-tuning.qp")))
        .run(
            Scenarios.vary("exponent", GRID),
            trial ->
                errors.add(
                    trial instanceof Trial.Solved solved
                        ? solved.solution().value("held_out")
                        : Double.NaN));
    return errors.build().toArray();
  }

  static void run(ExampleContext context) {
    List<Fit> steps = new LassoTuning(context.data()).descend();
    context.say("%8s %9s %9s", "exponent", "held out", "slope");
    steps.forEach(fit -> context.say("%8.3f %9.2f %9.2f", fit.exponent, fit.error, fit.slope));
    context.show(
        new Plot("Tuning the Lasso", "penalty, as a power of ten", "mean squared error, held out")
            .line("sweep", GRID, sweep(context.data()))
            .points(
                "gradient steps",
                steps.stream().mapToDouble(Fit::exponent).toArray(),
                steps.stream().mapToDouble(Fit::error).toArray()));
  }
}
