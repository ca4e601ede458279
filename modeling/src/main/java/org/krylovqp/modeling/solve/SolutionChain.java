package org.krylovqp.modeling.solve;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.compile.Layout;
import org.krylovqp.modeling.compile.ProblemRates;
import org.krylovqp.modeling.declaration.ConstraintSet;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.derivative.Chain;
import org.krylovqp.modeling.derivative.NodeRates;
import org.krylovqp.modeling.derivative.Pass;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.derivative.Linearization;
import org.krylovqp.solver.derivative.Response;

/**
 * The chain rule for a solution, in two parts with the solver's linear system between them. The
 * first leads from some parameters to the problem's data. The second leads from x and y to the
 * expressions that have been asked for, and grows with them.
 */
final class SolutionChain implements NodeRates.AnswerRates {
  final Chain chain = new Chain();
  final Set<ArrayNode.Settable> parameters;
  final SolutionValues values;
  final Layout layout;
  final CanonicalProblem canonical;
  final Linearization at;
  final NodeRates nodes;
  final ProblemRates problem;

  // The first rates of x and of y.
  final int x;
  final int y;

  /** The length of the first part. */
  final int middle;

  private int @Nullable [] duals;

  /** A pass along a direction in which the optimum can move, and how far it has run. */
  private @Nullable Pass tie;

  private int reachOfTie;

  SolutionChain(
      Declarations model,
      SolutionValues values,
      IncrementalSolver.Origin origin,
      CanonicalProblem canonical,
      Linearization at,
      Collection<ArrayNode.Settable> parameters) {
    this.parameters = Set.copyOf(parameters);
    this.values = values;
    this.canonical = canonical;
    this.at = at;
    layout = origin.compilation().layout();
    x = chain.newRates(at.x.length);
    y = chain.newRates(at.y.length);
    nodes = new NodeRates(chain, parameters, values.evaluator(), values, this);
    problem = new ProblemRates(origin.compilation(), origin.slots(), at, chain, nodes);
    for (Tensor data : model.shapingData()) {
      if (nodes.moves(data.node().parameters())) {
        Block rates = nodes.of(data.array());
        for (int k = 0; k < rates.storedCount(); k++) {
          chain.forbid(
              problem.form,
              (int) rates.value(k),
              () -> data.formula().brief() + " shapes the model, as a size or an exponent does");
        }
      }
    }
    middle = chain.length();
  }

  @Override
  public int ofColumn(int column) {
    return x + column;
  }

  @Override
  public Block ofDuals(ArrayNode.Duals wanted) {
    int first = layout.numbering().rowsOf((ConstraintSet) wanted.constraint).first();
    return new DenseBlock(
        wanted.rows,
        wanted.columns,
        Arrays.stream(duals(), first, first + wanted.rows * wanted.columns)
            .asDoubleStream()
            .toArray());
  }

  /** The rate of each dual and reduced cost, by its number. */
  int[] duals() {
    if (duals == null) {
      duals = problem.ofDuals(layout, y, canonical.rightHandSide());
    }
    return duals;
  }

  /** Whether a quantity differs between optima. */
  boolean isTied(int rate) {
    if (!at.hasTies()) {
      return false;
    }
    if (tie == null) {
      tie = Pass.probe(chain);
      tie.add(x, at.tieOfX);
      tie.add(y, at.tieOfY);
      reachOfTie = middle;
    }
    tie.forwards(reachOfTie, chain.length());
    reachOfTie = chain.length();
    return tie.get(rate) != 0;
  }

  /** Runs a pass whose parameters have their rates up to x and y, and gives it those. */
  Response respond(Pass pass) {
    pass.forwards(0, middle);
    double[] cost = pass.get(problem.cost, at.x.length);
    if (Double.isNaN(pass.get(problem.form))) {
      Arrays.fill(cost, Double.NaN);
    }
    Response response = at.respond(cost, pass.get(problem.bound, at.y.length));
    pass.add(x, response.x());
    pass.add(y, response.y());
    return response;
  }
}
