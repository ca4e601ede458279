package org.krylovqp.grammar.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.krylovqp.grammar.syntax.Operator;
import org.krylovqp.grammar.syntax.Term;
import org.krylovqp.modeling.ArrayExpression;
import org.krylovqp.modeling.Labels;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.Shaped;

/** The arguments of one call, each evaluated in the way that the function needs it. */
record Arguments(Term.Call call, TermEvaluator terms) {
  int count() {
    return call.arguments().terms().size();
  }

  boolean isGenerated() {
    return call.arguments().generator() != null;
  }

  IndexEvaluator indices() {
    return terms.indices;
  }

  Term term(int index) {
    if (isGenerated()) {
      throw new ModelException(call.function().name() + " takes no 'for'.");
    }
    return call.arguments().terms().get(index);
  }

  /** An argument as an array; a generator makes the array of its terms. */
  ArrayExpression array(int index) {
    return isGenerated() ? terms.stack(call.arguments()).array() : terms.array(term(index));
  }

  Value value(int index) {
    return isGenerated() ? terms.stack(call.arguments()) : terms.value(term(index));
  }

  Labels set(int index) {
    return ((Value.IndexSet) terms.invariants.set(term(index))).labels();
  }

  void requireCount(int least, int most, Supplier<String> usage) {
    if (count() < least || count() > most) {
      throw new ModelException(
          call.function().name()
              + " cannot take "
              + count()
              + (count() == 1 ? " argument" : " arguments")
              + ". Write "
              + usage.get()
              + ".");
    }
  }

  List<ArrayExpression> arrays() {
    return terms.each(call.arguments(), terms::array);
  }

  /** The axes of the first argument. Its numbers are not read, so they do not shape the model. */
  List<Labels> axes() {
    Value value = terms.scope.readingShape(() -> terms.value(term(0)));
    if (value instanceof Value.Listed list) {
      return List.of(list.axis());
    }
    return value instanceof Value.IndexSet set ? List.of(set.labels()) : value.array().axes();
  }

  Labels axis(int index) {
    List<Labels> axes = axes();
    if (index < 0 || index >= axes.size()) {
      throw new ModelException(
          call.function().name()
              + " needs axis "
              + (index + 1)
              + " of its argument, which has "
              + axes.size()
              + (axes.size() == 1 ? " axis. For a vector's indices, write rows(v)." : " axes."));
    }
    return axes.get(index);
  }

  Labels sizeOrSet(int index) {
    if (indices().value(term(index)) instanceof Value.IndexSet set) {
      return set.labels();
    }
    return Labels.counting(1, indices().whole(term(index), "a size"));
  }

  /** A number that decides the value of the call at once. */
  double finite(int index) {
    Value value = indices().value(term(index));
    if (value instanceof Value.Scalar plain && Double.isFinite(plain.number())) {
      terms.noteShaping(term(index));
      return plain.number();
    }
    throw new ModelException(
        term(index).at(), "a finite number is needed here, not " + value.describe() + ".");
  }

  /**
   * Data that decides what kind of function the call is, in the order of another array's entries.
   */
  double[] fixedNumbers(int index, ArrayExpression like) {
    return terms.numbers(term(index), like.axes());
  }

  /** The arguments from an index on, each written as {@code name = value}. */
  Map<String, List<String>> options(int from) {
    Map<String, List<String>> options = new HashMap<>();
    for (int k = from; k < count(); k++) {
      Term term = term(k);
      Option option =
          Option.of(term)
              .orElseThrow(
                  () ->
                      new ModelException(
                          term.at(), "an option has a name and a value, as in decimal = \",\"."));
      if (options.put(option.name().name(), textsOf(option.value())) != null) {
        throw new ModelException(
            option.name().at(), "the option '" + option.name().name() + "' is given twice.");
      }
    }
    return options;
  }

  private List<String> textsOf(Term term) {
    Value value = indices().value(term);
    if (value instanceof Value.Scalar scalar && !IndexEvaluator.isWhole(scalar.number())) {
      return List.of(Double.toString(scalar.number()));
    }
    List<Value> items =
        IndexEvaluator.isMember(value) ? value.parts() : indices().elements(value, term);
    return indices().members(items, term, "an option").stream().map(Object::toString).toList();
  }

  /** An argument that is written as {@code name = value}. */
  record Option(Term.Name name, Term value) {
    static Optional<Option> of(Term term) {
      return term instanceof Term.Compared option
              && option.first() instanceof Term.Name name
              && option.links().size() == 1
              && option.links().get(0).operator() == Operator.EQUAL
          ? Optional.of(new Option(name, option.links().get(0).operand()))
          : Optional.empty();
    }
  }

  /** The call's value, marked with its place in case its curvature is misused. */
  Value result(Shaped<?> value) {
    return new Value.Symbolic(value.asArray().at(call.at()));
  }
}
