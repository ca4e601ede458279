package org.krylovqp.benchmarks.modeling;

import static org.krylovqp.modeling.Functions.sumSquares;

import java.util.Arrays;
import java.util.function.Function;
import org.krylovqp.modeling.CompiledModel;
import org.krylovqp.modeling.MatrixExpression;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.ParameterVector;
import org.krylovqp.modeling.Solution;
import org.krylovqp.modeling.VariableMatrix;
import org.krylovqp.modeling.VectorExpression;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.Result;
import org.krylovqp.solver.Settings;
import org.krylovqp.solver.Solver;
import org.krylovqp.solver.Statistics;

/** A predictive controller that brings {@link Masses} to rest within limits on state and force. */
final class Controller {
  private static final int HORIZON = 20;
  static final double STATE_LIMIT = 4;
  static final double FORCE_LIMIT = 0.5;
  static final double PRICE_OF_FORCE = 0.1;

  private final Model model = new Model("masses");
  private final int horizon;
  private final ParameterVector start;
  private final VectorExpression firstForce;

  Controller(Masses plant, double[] measured) {
    this(plant, measured, HORIZON);
  }

  Controller(Masses plant, double[] measured, int horizon) {
    this.horizon = horizon;
    start = model.parameter("start", measured);
    VariableMatrix force =
        model.matrix("force", Masses.INPUTS, horizon).between(-FORCE_LIMIT, FORCE_LIMIT);
    VariableMatrix state =
        model.matrix("state", Masses.STATES, horizon + 1).between(-STATE_LIMIT, STATE_LIMIT);
    MatrixExpression a = MatrixExpression.of(plant.a);
    MatrixExpression b = MatrixExpression.of(plant.b);
    model.minimize(sumSquares(state).plus(sumSquares(force).times(PRICE_OF_FORCE)));
    requireDynamics(model, a, b, start, state, force);
    firstForce = force.column(0);
  }

  static void requireDynamics(
      Model model,
      MatrixExpression a,
      MatrixExpression b,
      VectorExpression start,
      VariableMatrix state,
      VariableMatrix force) {
    model.require("initial", state.column(0).equalTo(start));
    model.requireEach(
        "dynamics",
        0,
        force.columns().size() - 1,
        t -> state.column(t + 1).equalTo(a.times(state.column(t)).plus(b.times(force.column(t)))));
  }

  Model model() {
    return model;
  }

  Controller from(double[] measured) {
    start.set(measured);
    return this;
  }

  Move plan() {
    Solution solution = model.solve();
    return new Move(solution.value(firstForce), solution.statistics());
  }

  /** The same controller without the modeling layer. */
  Function<double[], Move> direct() {
    CompiledModel compiled = model.compile();
    CanonicalProblem problem = compiled.problem();
    Solver solver = new Solver(problem, Settings.defaults());
    double[] rightHandSide = problem.rightHandSide();
    int firstRow = compiled.rowNames().indexOf("initial[0]");
    return measured -> {
      System.arraycopy(measured, 0, rightHandSide, firstRow, measured.length);
      solver.update(problem.withRightHandSide(rightHandSide));
      Result result = solver.solve();
      double[] x = result.x();
      double[] force = new double[Masses.INPUTS];
      Arrays.setAll(force, k -> x[k * horizon]);
      return new Move(force, result.statistics());
    };
  }

  /** The force to apply now, and what it cost to find. */
  static final class Move {
    final double[] force;
    final Statistics cost;

    Move(double[] force, Statistics cost) {
      this.force = force;
      this.cost = cost;
    }
  }
}
