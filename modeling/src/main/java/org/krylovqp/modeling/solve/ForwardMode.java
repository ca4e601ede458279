package org.krylovqp.modeling.solve;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.compile.Numbering;
import org.krylovqp.modeling.derivative.Chain.Flaw;
import org.krylovqp.modeling.derivative.Pass;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.solver.derivative.Response;

/** The derivative of a whole solution along one direction of its parameters. */
public final class ForwardMode {
  private final SolutionChain solution;
  private final String subject;
  private final Pass pass;
  private final Response response;

  /** The rates of the expressions that have been asked for, about which there may be warnings. */
  private final Set<Block> asked = Collections.newSetFromMap(new IdentityHashMap<>());

  private int reach;

  ForwardMode(SolutionChain solution, String subject, Map<ArrayNode.Settable, Block> direction) {
    this.solution = solution;
    this.subject = subject;
    pass = Pass.exact(solution.chain);
    direction.forEach(this::seed);
    response = solution.respond(pass);
    reach = solution.middle;
  }

  public Numbering numbering() {
    return solution.layout.numbering();
  }

  public double objective() {
    synchronized (solution.values) {
      double rate =
          response.flaw() == Response.Flaw.NONE ? pass.get(solution.problem.objective) : Double.NaN;
      return solution.layout.goal().maximize() ? 0 - rate : rate;
    }
  }

  public double variable(int column) {
    synchronized (solution.values) {
      return valueOf(solution.ofColumn(column));
    }
  }

  public double dual(int number) {
    synchronized (solution.values) {
      return valueOf(solution.duals()[number]);
    }
  }

  public Block of(Tensor expression) {
    synchronized (solution.values) {
      ArrayNode array = expression.array();
      // Evaluating refuses what was not part of the solve.
      solution.values.block(array);
      Block rates = solution.nodes.of(array);
      asked.add(rates);
      return Blocks.map(rates, rate -> valueOf((int) rate));
    }
  }

  /** Those about the variables, the duals, and the expressions that are named or were asked for. */
  public List<Diagnostic> warnings() {
    synchronized (solution.values) {
      Numbering numbering = numbering();
      numbering.expressions().values().forEach(this::of);
      int[] duals = solution.duals();
      DerivativeWarnings warnings = new DerivativeWarnings(solution);
      warnings.ofTies(
          IntStream.range(0, numbering.variableCount())
              .filter(column -> solution.isTied(solution.ofColumn(column))),
          IntStream.range(numbering.variableCount(), numbering.count())
              .filter(number -> solution.isTied(duals[number])));
      warnings.ofMissing(subject, response);
      String derivative = "the derivative with respect to " + subject;
      warnings.ofKinks(derivative, IntStream.of(response.kinks()));
      pass.forwards(reach, solution.chain.length());
      reach = solution.chain.length();
      if (!pass.crossed().isEmpty()) {
        List<Flaw> crossed = pass.crossed(sourcesOfAnswers().met());
        warnings.ofJumps(subject, crossed);
        warnings.ofKinksOfFunctions(derivative, crossed);
      }
      return warnings.list();
    }
  }

  /** The chain may also hold expressions that were asked of other derivatives. */
  private Pass sourcesOfAnswers() {
    Pass back = Pass.reach(solution.chain);
    for (Block rates : asked) {
      for (int k = 0; k < rates.storedCount(); k++) {
        back.add((int) rates.value(k), 1);
      }
    }
    IntStream.range(solution.problem.cost, solution.problem.form + 1)
        .forEach(rate -> back.add(rate, 1));
    back.backwards(0, solution.chain.length());
    return back;
  }

  private double valueOf(int rate) {
    pass.forwards(reach, solution.chain.length());
    reach = solution.chain.length();
    return solution.isTied(rate) ? Double.NaN : pass.get(rate);
  }

  private void seed(ArrayNode.Settable parameter, Block direction) {
    Block seeds = solution.nodes.seedsOf(parameter);
    for (int i = 0; i < direction.rows(); i++) {
      for (int k = direction.start(i); k < direction.start(i + 1); k++) {
        int column = direction.column(i, k);
        double rate = direction.value(k);
        if (!Double.isFinite(rate) || (rate != 0 && seeds.find(i, column) < 0)) {
          throw new ModelException(
              "'%s' cannot move at the rate %s.%s"
                  .formatted(
                      new ParameterEntry(parameter, i, column).name(),
                      rate,
                      Double.isFinite(rate) ? ParameterEntry.UNSTORED : ""));
        }
        pass.add((int) seeds.get(i, column), rate);
      }
    }
  }
}
