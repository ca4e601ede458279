package org.krylovqp.modeling.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.derivative.Chain.Flaw;
import org.krylovqp.modeling.derivative.Pass;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.wording.Spelling;
import org.krylovqp.solver.derivative.Response;

/**
 * The gradient of one function of a solution. It takes one pass backwards, with one linear solve.
 * Only where the function meets ties or kinks do further passes find the parameters that move them.
 */
public final class ReverseMode {
  private final Map<ArrayNode.Settable, Block> gradient = new LinkedHashMap<>();
  private final List<Diagnostic> warnings;

  ReverseMode(
      SolutionChain solution,
      String subject,
      ScalarNode function,
      List<ArrayNode.Settable> wanted) {
    // Evaluating refuses what was not part of the solve.
    solution.values.number(function);
    int rate = solution.nodes.of(function);
    Pass pass = Pass.exact(solution.chain);
    pass.add(rate, 1);
    // Even where its slope is 0, a function of the answer follows a jump of the answer.
    boolean usesOptimum = !function.isData();
    pass.add(solution.problem.form, usesOptimum ? 1 : 0);
    Response response = runBackwards(solution, pass, false);
    List<Flaw> flaws = pass.met();
    Pass doubt = doubt(solution, flaws, usesOptimum);
    for (ArrayNode.Settable parameter : wanted) {
      gradient.put(
          parameter,
          Blocks.map(
              solution.nodes.seedsOf(parameter),
              seed -> doubt.get((int) seed) != 0 ? Double.NaN : pass.get((int) seed)));
    }
    DerivativeWarnings found = new DerivativeWarnings(solution);
    if (response.flaw() != Response.Flaw.NONE) {
      found.ofUndetermined(subject, response);
    } else {
      explainMissing(solution, flaws, found);
    }
    if (response.kinks().length > 0 || flaws.stream().anyMatch(Flaw::isKink)) {
      Pass forward = Pass.exact(solution.chain);
      int[] crossed = runForwards(solution, forward).kinks();
      found.ofKinks(
          "the gradient of " + subject,
          IntStream.of(crossed).filter(row -> Arrays.binarySearch(response.kinks(), row) >= 0));
      found.ofKinksOfFunctions("the gradient of " + subject, forward.crossed(flaws));
    }
    warnings = found.list();
  }

  /** The gradient for each parameter, on that one's pattern. */
  public Map<ArrayNode.Settable, Block> blocks() {
    return Collections.unmodifiableMap(gradient);
  }

  /** The same by the names of the entries. */
  public Map<String, Double> entries() {
    Map<String, Double> entries = new LinkedHashMap<>();
    gradient.forEach(
        (parameter, block) ->
            ParameterEntry.storedIn(parameter, block)
                .forEach(at -> entries.put(at.name(), block.get(at.row(), at.column()))));
    return Collections.unmodifiableMap(entries);
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** Takes a pass from the end of the chain to the parameters. */
  private static Response runBackwards(SolutionChain solution, Pass pass, boolean withTies) {
    pass.backwards(solution.middle, solution.chain.length());
    double[] byX = pass.get(solution.x, solution.at.x.length);
    double[] byY = pass.get(solution.y, solution.at.y.length);
    Response response = solution.at.gradient(byX, byY);
    pass.add(solution.problem.cost, response.x());
    pass.add(solution.problem.bound, response.y());
    if (withTies) {
      pass.add(solution.problem.cost, solution.at.tieOfX);
      pass.add(solution.problem.bound, solution.at.tieOfY);
    }
    pass.backwards(0, solution.middle);
    return response;
  }

  /** A pass that is not 0 for a parameter that tips a tie, or moves what has no finite slope. */
  private static Pass doubt(SolutionChain solution, List<Flaw> flaws, boolean usesOptimum) {
    Pass doubt = Pass.probe(solution.chain);
    SplittableRandom random = new SplittableRandom(0);
    List<Flaw> jumps = flaws.stream().filter(flaw -> !flaw.isKink()).toList();
    jumps.forEach(flaw -> doubt.add(flaw.source(), random.nextDouble(1, 2)));
    boolean withTies = usesOptimum && solution.at.hasTies();
    if (withTies || !jumps.isEmpty()) {
      runBackwards(solution, doubt, withTies);
    }
    return doubt;
  }

  /** Each parameter may have a cause of its own. */
  private void explainMissing(SolutionChain solution, List<Flaw> flaws, DerivativeWarnings found) {
    gradient.forEach(
        (parameter, block) -> {
          if (!Double.isNaN(block.largestMagnitude())) {
            return;
          }
          List<ParameterEntry> missing =
              ParameterEntry.storedIn(parameter, block)
                  .filter(entry -> Double.isNaN(block.get(entry.row(), entry.column())))
                  .toList();
          Stream<String> names = missing.stream().map(entry -> "'" + entry.name() + "'");
          String subject =
              Spelling.enumeration(names.limit(Spelling.NAMES_LISTED).toList(), missing.size());
          Pass forward = Pass.exact(solution.chain);
          seed(solution, forward, parameter, true, new SplittableRandom(0));
          found.ofMissing(subject, solution.respond(forward));
          forward.forwards(solution.middle, solution.chain.length());
          found.ofJumps(subject, forward.crossed(flaws));
        });
  }

  /** Moves all parameters at random that have a derivative. */
  private Response runForwards(SolutionChain solution, Pass pass) {
    SplittableRandom random = new SplittableRandom(0);
    gradient.keySet().forEach(parameter -> seed(solution, pass, parameter, false, random));
    Response response = solution.respond(pass);
    pass.forwards(solution.middle, solution.chain.length());
    return response;
  }

  /** Gives random rates to the entries whose derivative is missing, or to the others. */
  private void seed(
      SolutionChain solution,
      Pass pass,
      ArrayNode.Settable parameter,
      boolean missing,
      SplittableRandom random) {
    Block seeds = solution.nodes.seedsOf(parameter);
    Block value = solution.values.block(parameter);
    Block entries = Objects.requireNonNull(gradient.get(parameter));
    for (int k = 0; k < seeds.storedCount(); k++) {
      if (Double.isNaN(entries.value(k)) == missing) {
        // Each moves in its own units, so that none drowns the others.
        double size = Math.abs(value.value(k));
        pass.add(
            (int) seeds.value(k),
            random.nextDouble(1, 2) * (size > 0 && Double.isFinite(size) ? size : 1));
      }
    }
  }
}
