package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.atom.Domain;
import org.krylovqp.modeling.atom.Exp;
import org.krylovqp.modeling.atom.Log;
import org.krylovqp.modeling.atom.LogSumExp;
import org.krylovqp.modeling.atom.Power;
import org.krylovqp.modeling.atom.QuadOverLin;
import org.krylovqp.modeling.atom.RelativeEntropy;
import org.krylovqp.modeling.atom.RootOfSquares;
import org.krylovqp.modeling.atom.Sign;
import org.krylovqp.modeling.atom.Sqrt;
import org.krylovqp.modeling.compile.Flattener.Flat;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.graph.BinaryKind;
import org.krylovqp.modeling.graph.Degree;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.FormulaPrinter;
import org.krylovqp.modeling.graph.Negation;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.graph.Scalars;

/**
 * Finds the atom that a node stands for. Besides plain calls, it knows powers and quotients, and
 * the ways in which people write an atom with others, such as log(1 + exp(z)).
 */
final class AtomRecognizer {
  private static final String GIVE_A_BOUND =
      " Declare its variables with bounds that fix that sign, as in: var x >= 0";

  final Signs signs;
  private final Tape tape;
  private final DataReader data;
  private final CompositionRules rules;
  private final Flattener flattener;

  /** An expression as data times the rest. */
  private record Multiple(ScalarNode factor, ScalarNode rest) {
    static Multiple of(ScalarNode node) {
      ScalarNode factor = AtomCall.ONE;
      ScalarNode rest = node.bare();
      while (!rest.isData()) {
        if (rest instanceof ScalarNode.Unary unary && unary.function instanceof Negation) {
          factor = negated(factor);
          rest = unary.argument.bare();
        } else if (rest instanceof ScalarNode.Binary binary
            && binary.right.isData()
            && (binary.function == BinaryKind.MULTIPLY || binary.function == BinaryKind.DIVIDE)) {
          factor = Scalars.binary(binary.function, factor, binary.right);
          rest = binary.left.bare();
        } else if (rest instanceof ScalarNode.Binary binary
            && binary.left.isData()
            && binary.function == BinaryKind.MULTIPLY) {
          factor = times(factor, binary.left);
          rest = binary.right.bare();
        } else {
          break;
        }
      }
      return new Multiple(factor, rest);
    }
  }

  AtomRecognizer(Declarations model, Assembly assembly, DataReader data, CompositionRules rules) {
    this.tape = assembly.tape;
    this.data = data;
    this.rules = rules;
    this.flattener =
        new Flattener(model, tape, data, null, new SharedSums(new Substitutes(assembly, false)));
    this.signs = new Signs(model, tape, data, flattener, this::of);
  }

  /**
   * The atom of a node that is neither a linear operation nor a polynomial, or else its refusal.
   */
  AtomCall of(ScalarNode node) {
    if (node instanceof ScalarNode.Binary binary && binary.function instanceof BinaryKind kind) {
      return switch (kind) {
        case MULTIPLY -> product(binary);
        case DIVIDE -> quotient(binary);
        case POWER ->
            binary.right instanceof ScalarNode.Literal exponent
                ? power(binary, binary.left, exponent.value, AtomCall.ONE)
                : exponential(binary);
        case ADD, SUBTRACT -> AtomCall.of(node);
      };
    } else if (node instanceof ScalarNode.Unary root && root.function instanceof Sqrt) {
      return power(root, root.argument, 0.5, AtomCall.ONE);
    } else if (node instanceof ScalarNode.Unary log
        && log.function instanceof Log
        && log.argument.hasEpigraph()) {
      return logSumExp(log).orElseGet(() -> AtomCall.of(node));
    }
    return AtomCall.of(node);
  }

  private AtomCall power(ScalarNode.Call node, ScalarNode base, double p, ScalarNode factor) {
    if (p == 0.5 && base.degree() == Degree.QUADRATIC && curvesUpwards(base)) {
      return new AtomCall(new RootOfSquares(), node, List.of(base), factor);
    }
    Power power = new Power(p);
    // A whole power has values on both sides of 0, so the side must be known and cannot be imposed.
    if (p % 1 != 0 || power.domain(0) == Domain.ANY || !isNonpositive(node, base)) {
      return new AtomCall(power, node, List.of(base), factor);
    }
    return new AtomCall(power, node, List.of(negated(base)), p % 2 == 0 ? factor : negated(factor));
  }

  private boolean isNonpositive(ScalarNode.Call node, ScalarNode part) {
    Sign sign = signs.of(part);
    if (sign == Sign.UNKNOWN) {
      throw rules.refusal(
          node,
          "is convex or concave only on one side of 0, and the sign of "
              + new Formula.Of(part).brief()
              + " is not known."
              + GIVE_A_BOUND);
    }
    return !sign.isNonnegative();
  }

  private AtomCall exponential(ScalarNode.Binary node) {
    double base = tape.value(data.factor(node.left));
    if (base <= 0) {
      throw rules.refusal(
          node,
          "has a variable in the exponent, so its base must be positive, but that is "
              + FormulaPrinter.number(base)
              + ".");
    }
    return new AtomCall(
        new Exp(),
        node,
        List.of(times(Scalars.unary(new Log(), node.left), node.right)),
        AtomCall.ONE);
  }

  private AtomCall quotient(ScalarNode.Binary node) {
    if (node.left.isData()) {
      return power(node, node.right, -1, node.left);
    }
    if (node.left.degree() != Degree.QUADRATIC) {
      throw rules.refusal(
          node,
          "divides by a variable, which is convex only for a constant or a sum of squares above the line. Multiply both sides by the divisor, if its sign is known.");
    }
    int above = curvesUpwards(node.left) ? 1 : -1;
    int below = isNonpositive(node, node.right) ? -1 : 1;
    return new AtomCall(
        new QuadOverLin(),
        node,
        List.of(
            above > 0 ? node.left : negated(node.left),
            below > 0 ? node.right : negated(node.right)),
        new ScalarNode.Literal(above * below));
  }

  private AtomCall product(ScalarNode.Binary node) {
    Multiple left = Multiple.of(node.left);
    Multiple right = Multiple.of(node.right);
    ScalarNode factor = times(left.factor(), right.factor());
    return entropy(node, left.rest(), right.rest(), factor)
        .or(() -> entropy(node, right.rest(), left.rest(), factor))
        .orElseThrow(
            () ->
                rules.refusal(
                    node,
                    "may not be convex: a function such as abs or log can be multiplied by data only, or squared with ^2. The exception is x * log(x). For a product of powers, write geo_mean([x, y], weights)."));
  }

  /** Reads factor × x × log(…), where the argument is a multiple of x, of x / y or of y / x. */
  private Optional<AtomCall> entropy(
      ScalarNode.Call node, ScalarNode x, ScalarNode other, ScalarNode factor) {
    if (!(other instanceof ScalarNode.Unary log && log.function instanceof Log)
        || x.hasEpigraph()) {
      return Optional.empty();
    }
    ScalarNode above = log.argument;
    ScalarNode below = AtomCall.ONE;
    if (log.argument.bare() instanceof ScalarNode.Binary ratio
        && ratio.function == BinaryKind.DIVIDE) {
      above = ratio.left;
      below = ratio.right;
    }
    // With x scaled as it is inside the logarithm, the product is a relative entropy.
    boolean isAbove = isMultiple(above, x);
    if (!isAbove && !isMultiple(below, x)) {
      return Optional.empty();
    }
    ScalarNode scaled = isAbove ? above : below;
    ScalarNode reference = isAbove ? below : above;
    ScalarNode outer = Scalars.binary(BinaryKind.DIVIDE, factor, Multiple.of(scaled).factor());
    // The quotient of two negative numbers has a logarithm too.
    boolean negative =
        signs.of(scaled) == Sign.NONPOSITIVE || signs.of(reference) == Sign.NONPOSITIVE;
    return Optional.of(
        new AtomCall(
            new RelativeEntropy(),
            node,
            negative ? List.of(negated(scaled), negated(reference)) : List.of(scaled, reference),
            isAbove == negative ? negated(outer) : outer));
  }

  private boolean isMultiple(ScalarNode node, ScalarNode of) {
    if (node.degree() != Degree.LINEAR || node.hasEpigraph()) {
      return false;
    }
    LinearForm a = flattener.flatten(Multiple.of(node).rest()).linear();
    LinearForm difference =
        new LinearForm.Sum(tape).add(a).add(flattener.flatten(of).linear().times(-1)).toForm();
    return tape.assume(difference.constant, Tape.Condition.ZERO) && difference.assumeConstant(tape);
  }

  /** Reads the logarithm of a sum of exponentials and a constant, none with a negative weight. */
  private Optional<AtomCall> logSumExp(ScalarNode.Unary log) {
    Flat sum = flattener.flatten(log.argument);
    if (sum.linear().suspect != null
        || sum.terms().isEmpty()
        || !sum.terms().stream()
            .allMatch(
                term -> term.node() instanceof ScalarNode.Unary exp && exp.function instanceof Exp)
        || !sum.linear().assumeConstant(tape)) {
      return Optional.empty();
    }
    List<ScalarNode> exponents = new ArrayList<>();
    List<Flattener.Term> terms = new ArrayList<>(sum.terms());
    terms.add(new Flattener.Term(AtomCall.ONE, sum.linear().constant));
    for (Flattener.Term term : terms) {
      double weight = tape.freeze(term.weight());
      if (weight < 0) {
        return Optional.empty();
      }
      if (!tape.assume(term.weight(), Tape.Condition.ZERO) && weight > 0) {
        ScalarNode shift = data.nodeOf(tape.logarithm(term.weight()));
        exponents.add(
            term.node() instanceof ScalarNode.Unary exp
                ? Scalars.binary(BinaryKind.ADD, exp.argument, shift)
                : shift);
      }
    }
    return exponents.isEmpty()
        ? Optional.empty()
        : Optional.of(new AtomCall(new LogSumExp(), log, exponents, AtomCall.ONE));
  }

  /**
   * Whether a quadratic is convex, if it is either convex or concave: its trace then tells which.
   */
  private boolean curvesUpwards(ScalarNode quadratic) {
    double trace = 0;
    boolean hasProducts = false;
    for (Flattener.Term term : flattener.flatten(quadratic).terms()) {
      double weight = tape.value(term.weight());
      if (term.node() instanceof ScalarNode.QuadraticForm form) {
        Block matrix = data.patternOf(form.matrix);
        trace +=
            weight * IntStream.range(0, matrix.rows()).mapToDouble(i -> matrix.get(i, i)).sum();
      } else if (term.node().degree() == Degree.QUADRATIC
          && term.node() instanceof ScalarNode.Binary product
          && product.function == BinaryKind.MULTIPLY) {
        trace +=
            weight
                * innerProduct(
                    flattener.flatten(product.left).linear(),
                    flattener.flatten(product.right).linear());
        hasProducts = true;
      } else if (term.node().degree() == Degree.QUADRATIC) {
        trace += weight;
      }
    }
    return trace > 0 || (trace == 0 && !hasProducts);
  }

  private double innerProduct(LinearForm a, LinearForm b) {
    Map<Integer, Double> entries = new HashMap<>();
    IntStream.range(0, a.size())
        .forEach(k -> entries.put(a.columns[k], tape.value(a.coefficients[k])));
    return IntStream.range(0, b.size())
        .mapToDouble(k -> entries.getOrDefault(b.columns[k], 0.0) * tape.value(b.coefficients[k]))
        .sum();
  }

  private static ScalarNode times(ScalarNode a, ScalarNode b) {
    return Scalars.binary(BinaryKind.MULTIPLY, a, b);
  }

  private static ScalarNode negated(ScalarNode node) {
    return Scalars.unary(new Negation(), node);
  }
}
