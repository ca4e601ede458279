package org.krylovqp.benchmarks.modeling;

import static org.krylovqp.benchmarks.modeling.Controller.FORCE_LIMIT;
import static org.krylovqp.benchmarks.modeling.Controller.PRICE_OF_FORCE;
import static org.krylovqp.benchmarks.modeling.Controller.STATE_LIMIT;
import static org.krylovqp.modeling.Functions.abs;
import static org.krylovqp.modeling.Functions.dot;
import static org.krylovqp.modeling.Functions.product;
import static org.krylovqp.modeling.Functions.sumSquares;

import java.util.Arrays;
import java.util.Random;
import org.krylovqp.modeling.Expression;
import org.krylovqp.modeling.MatrixExpression;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.ParameterMatrix;
import org.krylovqp.modeling.ParameterVector;
import org.krylovqp.modeling.VariableMatrix;
import org.krylovqp.modeling.VariableVector;

/** A model with many parameters, and a loss by which one would tune them. */
record Tuning(Model model, Expression loss) {
  private static final long SEED = 1;
  private static final int FEATURES_PER_SAMPLE = 5;
  private static final int FEATURES_PER_CAUSE = 50;
  private static final double PENALTY_PER_SAMPLE = 0.3;

  /** A Lasso with a penalty for each feature, and its error on as many other rows. */
  static Tuning lasso(int features) {
    Random random = new Random(SEED);
    int samples = Math.max(1, features / FEATURES_PER_SAMPLE);
    double[] truth = new double[features];
    Arrays.setAll(truth, j -> j % FEATURES_PER_CAUSE == 0 ? random.nextGaussian() : 0);
    Model model = new Model("lasso");
    ParameterVector penalty =
        model.parameter("penalty", filled(1, features, PENALTY_PER_SAMPLE * samples)[0]);
    VariableVector w = model.vector("w", features);
    model.minimize(error(random, samples, truth, w).plus(dot(penalty, abs(w))));
    return new Tuning(model, error(random, samples, truth, w));
  }

  /**
   * The controller of the {@link Masses} after a kick, with a weight and a target for each state at
   * each step, and with the plant's matrices as parameters. The loss is what the plan costs by
   * plain weights.
   */
  static Tuning controller(int horizon) {
    Masses plant = new Masses();
    Random random = new Random(SEED);
    Model model = new Model("masses");
    double[] kicked = new double[Masses.STATES];
    Arrays.setAll(kicked, k -> k < Masses.COUNT ? 0 : 2 * random.nextDouble() - 1);
    ParameterVector start = model.parameter("start", kicked);
    ParameterMatrix weight = model.parameter("weight", filled(Masses.STATES, horizon + 1, 1));
    ParameterMatrix target = model.parameter("target", filled(Masses.STATES, horizon + 1, 0));
    ParameterMatrix price =
        model.parameter("price", filled(Masses.INPUTS, horizon, PRICE_OF_FORCE));
    MatrixExpression a = model.parameter("a", plant.a);
    MatrixExpression b = model.parameter("b", plant.b);
    VariableMatrix force =
        model.matrix("force", Masses.INPUTS, horizon).between(-FORCE_LIMIT, FORCE_LIMIT);
    VariableMatrix state =
        model.matrix("state", Masses.STATES, horizon + 1).between(-STATE_LIMIT, STATE_LIMIT);
    model.minimize(
        weight
            .timesEach(state.minus(target).squared())
            .sum()
            .plus(price.timesEach(force.squared()).sum()));
    Controller.requireDynamics(model, a, b, start, state, force);
    return new Tuning(model, sumSquares(state).plus(sumSquares(force)));
  }

  private static Expression error(Random random, int samples, double[] truth, VariableVector w) {
    double[][] x = new double[samples][truth.length];
    double[] y = new double[samples];
    for (int i = 0; i < samples; i++) {
      y[i] = random.nextGaussian();
      for (int j = 0; j < truth.length; j++) {
        x[i][j] = random.nextGaussian();
        y[i] += x[i][j] * truth[j];
      }
    }
    return sumSquares(product(x, w).minus(y));
  }

  private static double[][] filled(int rows, int columns, double value) {
    double[][] matrix = new double[rows][columns];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, value));
    return matrix;
  }
}
