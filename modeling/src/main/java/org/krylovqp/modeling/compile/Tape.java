package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.declaration.Comparison;
import org.krylovqp.modeling.derivative.Chain;
import org.krylovqp.modeling.derivative.NodeRates;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Node;
import org.krylovqp.modeling.graph.ScalarNode;

/**
 * The arithmetic that leads from tracked parameters to the numbers of the canonical problem. It is
 * a list of instructions, each of which fills one slot from data or from earlier slots, so it can
 * be read in either direction.
 */
final class Tape {
  /** The instruction at index k fills slot k + 1. */
  private final List<Instruction> instructions = new ArrayList<>();

  private final List<Assumption> assumptions = new ArrayList<>();
  private final Map<ArrayNode, Block> patterns = new LinkedHashMap<>();
  private final List<BooleanSupplier> conditions = new ArrayList<>();
  private long frozenParameters;
  private double[] values = {1};
  private long[] parameters = {0};

  private sealed interface Instruction {}

  private record Load(ScalarNode data) implements Instruction {}

  private record Arithmetic(Opcode opcode, Coefficient a, Coefficient b) implements Instruction {}

  private enum Opcode {
    ADD,
    MULTIPLY,
    DIVIDE,
    SIGNED_ROOT,
    LOGARITHM,
    SHIFT_BOUND;

    double apply(double a, double b) {
      return switch (this) {
        case ADD -> a + b;
        case MULTIPLY -> a * b;
        case DIVIDE -> a / b;
        case SIGNED_ROOT -> Math.copySign(Math.sqrt(Math.abs(a)), a);
        case LOGARITHM -> Math.log(a);
        case SHIFT_BOUND ->
            (Math.abs(a) >= Comparison.NO_BOUND ? a * Double.POSITIVE_INFINITY : a) - b;
      };
    }

    /** The partial derivative for a or for b. */
    double slope(boolean first, double a, double b) {
      return switch (this) {
        case ADD -> 1;
        case MULTIPLY -> first ? b : a;
        case DIVIDE -> first ? 1 / b : -a / b / b;
        case SIGNED_ROOT -> 0.5 / Math.sqrt(Math.abs(a));
        case LOGARITHM -> 1 / a;
        case SHIFT_BOUND -> Math.abs(a) >= Comparison.NO_BOUND ? 0 : first ? 1 : -1;
      };
    }
  }

  /** What the compiler may rely on about a number. */
  enum Condition {
    NONNEGATIVE,
    ZERO,
    DIVISOR,
    NO_BOUND;

    boolean holds(double value) {
      return switch (this) {
        case NONNEGATIVE -> value >= 0;
        case ZERO -> value == 0;
        case DIVISOR -> value != 0 && Double.isFinite(value);
        case NO_BOUND -> value >= Comparison.NO_BOUND;
      };
    }
  }

  private record Assumption(Coefficient coefficient, Condition condition) {}

  double value(Coefficient coefficient) {
    return coefficient.factor() * values[coefficient.slot()];
  }

  /** The bits of the parameters on which a slot depends. */
  long parameters(int slot) {
    return parameters[slot];
  }

  Coefficient load(ScalarNode data, double value) {
    return append(new Load(data), value, data.parameters());
  }

  Coefficient times(Coefficient a, Coefficient b) {
    if (!a.isTracked() || !b.isTracked()) {
      return a.isTracked() ? a.scaled(b.factor()) : b.scaled(a.factor());
    }
    return append(Opcode.MULTIPLY, a, b);
  }

  Coefficient plus(Coefficient a, Coefficient b) {
    if (a.isAlwaysZero() || b.isAlwaysZero()) {
      return a.isAlwaysZero() ? b : a;
    }
    return a.slot() == b.slot()
        ? new Coefficient(a.factor() + b.factor(), a.slot())
        : append(Opcode.ADD, a, b);
  }

  Coefficient divide(Coefficient a, Coefficient b) {
    return b.isTracked()
        ? append(Opcode.DIVIDE, a, b)
        : new Coefficient(a.factor() / b.factor(), a.slot());
  }

  /** The square root of a number's magnitude, with the number's sign. */
  Coefficient signedRoot(Coefficient a) {
    return a.isTracked()
        ? append(Opcode.SIGNED_ROOT, a, Coefficient.ZERO)
        : Coefficient.fixed(Opcode.SIGNED_ROOT.apply(a.factor(), 0));
  }

  Coefficient logarithm(Coefficient a) {
    return a.isTracked()
        ? append(Opcode.LOGARITHM, a, Coefficient.ZERO)
        : Coefficient.fixed(Math.log(a.factor()));
  }

  /** Returns bound − offset, which is infinite for a huge bound however large the offset is. */
  Coefficient shiftBound(Coefficient bound, Coefficient offset) {
    return bound.isTracked() || offset.isTracked()
        ? append(Opcode.SHIFT_BOUND, bound, offset)
        : Coefficient.fixed(Opcode.SHIFT_BOUND.apply(bound.factor(), offset.factor()));
  }

  /** Tests a coefficient. If it passes, the compiled form is valid only as long as it does. */
  boolean assume(Coefficient coefficient, Condition condition) {
    boolean holds = condition.holds(value(coefficient));
    if (holds && coefficient.isTracked()) {
      assumptions.add(new Assumption(coefficient, condition));
    }
    return holds;
  }

  /** The same for any condition on the values of coefficients. */
  boolean assume(BooleanSupplier condition) {
    boolean holds = condition.getAsBoolean();
    if (holds && !instructions.isEmpty()) {
      conditions.add(condition);
    }
    return holds;
  }

  /**
   * The value of a coefficient, for work that the tape cannot replay and that a change must
   * therefore redo.
   */
  double freeze(Coefficient coefficient) {
    frozenParameters |= parameters[coefficient.slot()];
    return value(coefficient);
  }

  /** Notes that the compiled form is valid only as long as some data keeps its value. */
  void freeze(Node data) {
    frozenParameters |= data.parameters();
  }

  /** Notes that the compiled form is valid only as long as an array keeps a pattern. */
  void assumePattern(ArrayNode array, Block pattern) {
    patterns.putIfAbsent(array, pattern);
  }

  /** Recomputes what depends on the changed parameters, and tells whether all assumptions hold. */
  boolean replay(Evaluator evaluator, long changed) {
    if ((frozenParameters & changed) != 0) {
      return false;
    }
    // Earlier solutions keep the old values for their derivatives.
    values = Arrays.copyOf(values, instructions.size() + 1);
    for (int slot = 1; slot <= instructions.size(); slot++) {
      if ((parameters[slot] & changed) != 0) {
        Instruction instruction = instructions.get(slot - 1);
        values[slot] =
            instruction instanceof Load load
                ? evaluator.number(load.data())
                : compute((Arithmetic) instruction);
      }
    }
    for (Assumption assumption : assumptions) {
      if (!assumption.condition().holds(value(assumption.coefficient()))) {
        return false;
      }
    }
    for (Map.Entry<ArrayNode, Block> pattern : patterns.entrySet()) {
      if (!evaluator.block(pattern.getKey()).hasPatternOf(pattern.getValue())) {
        return false;
      }
    }
    return conditions.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  /** The same without allocating, from the value of each of the {@link #loads} in its order. */
  boolean replay(double[] loaded) {
    for (int k = 0, next = 0; k < instructions.size(); k++) {
      values[k + 1] =
          instructions.get(k) instanceof Arithmetic step ? compute(step) : loaded[next++];
    }
    boolean holds = true;
    for (int k = 0; k < assumptions.size(); k++) {
      holds &= assumptions.get(k).condition().holds(value(assumptions.get(k).coefficient()));
    }
    for (int k = 0; k < conditions.size(); k++) {
      holds &= conditions.get(k).getAsBoolean();
    }
    return holds;
  }

  /** The value of each slot. A replay with an evaluator leaves this array as it is. */
  double[] values() {
    return values;
  }

  Map<ArrayNode, Block> patterns() {
    return patterns;
  }

  /**
   * Adds the instructions to a chain, and returns the rate of each slot.
   *
   * @param slots the values at which to differentiate
   * @param form the rate to forbid if something moves that was assumed to be 0
   */
  int[] addTo(Chain chain, NodeRates nodes, double[] slots, int form) {
    int[] rates = new int[instructions.size() + 1];
    for (int slot = 1; slot < rates.length; slot++) {
      if (!nodes.moves(parameters[slot])) {
        continue;
      }
      if (instructions.get(slot - 1) instanceof Arithmetic step) {
        double a = step.a().factor() * slots[step.a().slot()];
        double b = step.b().factor() * slots[step.b().slot()];
        if (step.opcode() == Opcode.SIGNED_ROOT && a == 0) {
          rates[slot] = chain.newRates(1);
          chain.forbid(
              rates[slot],
              rates[step.a().slot()],
              () ->
                  "a quadratic is limited by 0, or weighted by it, and a root has no slope there");
          continue;
        }
        rates[slot] =
            chain.sum(
                rates[step.a().slot()],
                step.a().factor() * step.opcode().slope(true, a, b),
                rates[step.b().slot()],
                step.b().factor() * step.opcode().slope(false, a, b));
      } else {
        rates[slot] = nodes.of(((Load) instructions.get(slot - 1)).data());
      }
    }
    for (Assumption assumption : assumptions) {
      if (assumption.condition() == Condition.ZERO && assumption.coefficient().factor() != 0) {
        chain.forbid(
            form,
            rates[assumption.coefficient().slot()],
            () -> "a term whose factor is 0 has been left out of the problem");
      }
    }
    return rates;
  }

  List<ScalarNode> loads() {
    return instructions.stream()
        .filter(Load.class::isInstance)
        .map(load -> ((Load) load).data())
        .toList();
  }

  /** Whether more than the values of slots depends on some parameters. */
  boolean fixesFormBy(long changed) {
    return (frozenParameters & changed) != 0
        || patterns.keySet().stream().anyMatch(array -> (array.parameters() & changed) != 0);
  }

  private double compute(Arithmetic step) {
    return step.opcode().apply(value(step.a()), value(step.b()));
  }

  private Coefficient append(Opcode opcode, Coefficient a, Coefficient b) {
    Arithmetic step = new Arithmetic(opcode, a, b);
    return append(step, compute(step), parameters[a.slot()] | parameters[b.slot()]);
  }

  private Coefficient append(Instruction instruction, double value, long dependencies) {
    instructions.add(instruction);
    int slot = instructions.size();
    if (slot == values.length) {
      values = Arrays.copyOf(values, 2 * slot);
      parameters = Arrays.copyOf(parameters, 2 * slot);
    }
    values[slot] = value;
    parameters[slot] = dependencies;
    return new Coefficient(1, slot);
  }
}
