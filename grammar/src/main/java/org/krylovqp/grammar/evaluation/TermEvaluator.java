package org.krylovqp.grammar.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.krylovqp.grammar.data.DataFiles;
import org.krylovqp.grammar.syntax.Operator;
import org.krylovqp.grammar.syntax.Term;
import org.krylovqp.modeling.ArrayExpression;
import org.krylovqp.modeling.Expression;
import org.krylovqp.modeling.Labels;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.SourceLocation;

/** Evaluates terms to values, and gives each error of the builder's the place of its term. */
final class TermEvaluator {
  /** Few enough for the map to stay in the processor's cache. */
  private static final int NUMBERS_SHARED = 1024;

  final Scope scope;
  final IndexEvaluator indices;
  final Conditions conditions = new Conditions(this);
  final Generators generators = new Generators(this);
  final Subscripts subscripts = new Subscripts(this);
  final Duals duals;
  final StepLimit steps;

  // These keep results for the length of one statement.
  LoopInvariants invariants = new LoopInvariants(this);
  FilterLookUp lookUps = new FilterLookUp(this);
  TupleIndex tuples;

  /** Whether the statement is a constraint, in which even a square may be what is not convex. */
  boolean inConstraint;

  private final Model model;
  private final DataFiles files;
  private final Map<Double, ArrayExpression> recentNumbers = new HashMap<>();

  TermEvaluator(Model model, Scope scope, DataFiles files, StepLimit steps) {
    this.model = model;
    this.steps = steps;
    this.scope = scope;
    this.files = files;
    this.indices = new IndexEvaluator(model, this);
    this.duals = new Duals(model);
    this.tuples = new TupleIndex(steps);
  }

  void beginStatement() {
    scope.beginStatement();
    inConstraint = false;
    invariants = new LoopInvariants(this);
    lookUps = new FilterLookUp(this);
    tuples = new TupleIndex(steps);
  }

  DataFiles files() {
    return files;
  }

  /** For a term that the caller gave, which names files as the caller would. */
  TermEvaluator forCommandLine() {
    return new TermEvaluator(model, scope, files.forCommandLine(), steps);
  }

  Constant constant(Term term) {
    Value value = indices.value(term);
    if (value instanceof Value.Text text) {
      indices.refuseTextCell(text);
      return new Constant.Text(text.text());
    } else if (value instanceof Value.Listed list) {
      return new Constant.Listed(indices.members(list.items(), term, "an item of a list"));
    }
    return value instanceof Value.IndexSet set
        ? new Constant.Members(set.labels())
        : new Constant.Numbers(at(term.at(), () -> model.evaluate(value.array())));
  }

  /** The numbers of data that shapes the model, under the given axes. */
  double[] numbers(Term term, List<Labels> axes) {
    ArrayExpression data = scope.reading(true, () -> array(term));
    double[] numbers = at(term.at(), () -> model.evaluate(data.withAxes(axes)).toArray());
    model.shapedBy(data);
    return numbers;
  }

  /** Notes that the value of a term of data has been built into the model. */
  void noteShaping(Term term) {
    model.shapedBy(array(term));
  }

  /** Runs a step of the builder's, whose errors are then about the given place. */
  static <T> T at(SourceLocation place, Supplier<T> step) {
    try {
      return step.get();
    } catch (ModelException mistake) {
      throw mistake.orAt(place);
    }
  }

  Value value(Term term) {
    try {
      return charged(term);
    } catch (ModelException mistake) {
      throw mistake.orAt(term.at());
    }
  }

  ArrayExpression array(Term term) {
    try {
      return array(charged(term));
    } catch (ModelException mistake) {
      throw mistake.orAt(term.at());
    }
  }

  private ArrayExpression array(Value value) {
    if (value instanceof Value.IndexSet set) {
      steps.spend(set.labels().size());
    }
    indices.refuseTextCell(value);
    return value instanceof Value.Scalar scalar ? shared(scalar) : value.array();
  }

  /** The listed terms, or the one term for each turn of the generator. */
  <T> List<T> each(Term.Items items, Function<Term, T> evaluation) {
    List<T> values = new ArrayList<>();
    Term.Generator generator = items.generator();
    if (generator == null) {
      items.terms().forEach(term -> values.add(evaluation.apply(term)));
    } else {
      generators.forEach(
          generator,
          index -> {
            StepLimit.watchParts(values);
            values.add(evaluation.apply(items.terms().get(0)));
          });
    }
    return values;
  }

  /** The array of the items, which one unfiltered index over a set labels with that set. */
  Value stack(Term.Items items) {
    List<Value> parts = each(items, this::value);
    Term.Generator generator = items.generator();
    if (generator != null
        && generator.filter() == null
        && generator.bindings().size() == 1
        && invariants.domain(generator.bindings().get(0).domain()) instanceof Value.IndexSet set) {
      return stack(set.labels(), parts);
    }
    return stack(Labels.counting(1, parts.size()), parts);
  }

  /** Puts values along a new first axis. Texts and tuples make a list, and not an array. */
  Value stack(Labels axis, List<Value> parts) {
    if (parts.stream().allMatch(IndexEvaluator::isMember)
        && !parts.stream().allMatch(Value.Scalar.class::isInstance)) {
      return new Value.Listed(axis, parts);
    }
    List<ArrayExpression> arrays = new ArrayList<>(parts.size());
    for (Value part : parts) {
      StepLimit.watchParts(arrays);
      arrays.add(array(part));
    }
    StepLimit.requireFewIndices(arrays.isEmpty() ? 1 : arrays.get(0).axes().size() + 1);
    return new Value.Symbolic(ArrayExpression.stack(axis, arrays));
  }

  /** A generated model repeats a few numbers very often, and each node of one takes memory. */
  private ArrayExpression shared(Value.Scalar number) {
    if (recentNumbers.size() == NUMBERS_SHARED) {
      recentNumbers.clear();
    }
    return recentNumbers.computeIfAbsent(number.number(), key -> number.array());
  }

  /** A term costs a step, and one for each expression of variables that it makes. */
  private Value charged(Term term) {
    Value value;
    steps.descend();
    try {
      value = evaluate(term);
    } finally {
      steps.ascend();
    }
    long count = 1;
    if (!(term instanceof Term.Name)
        && value instanceof Value.Symbolic result
        && !result.expression().isData()) {
      for (Labels axis : result.expression().axes()) {
        count *= axis.size();
      }
    }
    steps.spend(Math.max(1, count));
    return value;
  }

  private Value evaluate(Term term) {
    if (term instanceof Term.Name name) {
      return scope.lookUp(name);
    } else if (term instanceof Term.Numeral numeral) {
      return new Value.Scalar(numeral.value());
    } else if (term instanceof Term.Arithmetic chain) {
      return new Value.Symbolic(arithmetic(chain));
    } else if (term instanceof Term.Subscripted subscripted) {
      return subscripts.select(value(subscripted.base()), subscripted);
    } else if (term instanceof Term.Quoted quoted) {
      return new Value.Text(quoted.text());
    } else if (term instanceof Term.Negated negated) {
      return new Value.Symbolic(array(negated.operand()).negate());
    } else if (term instanceof Term.Transposed transposed) {
      return new Value.Symbolic(array(transposed.operand()).transpose());
    } else if (term instanceof Term.Range range) {
      return new Value.IndexSet(
          Labels.range(
              indices.whole(range.first(), "the start of a range"),
              indices.whole(range.last(), "the end of a range")));
    } else if (term instanceof Term.Call call) {
      Optional<Value.UserFunction> own = scope.function(call.function().name());
      return own.isPresent()
          ? UserFunctions.call(own.get(), call, this, this::value)
          : BuiltInFunctions.call(call, this);
    } else if (term instanceof Term.Conditional choice) {
      return value(conditions.branchOf(choice));
    } else if (term instanceof Term.Tuple tuple) {
      return indices.tuple(tuple);
    } else if (term instanceof Term.SetOperation chain) {
      return new Value.IndexSet(indices.combine(chain));
    } else if (term instanceof Term.ArrayOf array) {
      return stack(array.items());
    } else if (term instanceof Term.SetOf set) {
      return new Value.IndexSet(indices.set(set.items()));
    } else if (term instanceof Term.Deferred stretch) {
      return value(stretch.parse().get());
    } else if (term instanceof Term.WholeAxis) {
      throw new ModelException(
          "':' stands for a whole axis in an index. Name a set here, such as 1..5.");
    } else if (term instanceof Term.Filtered) {
      throw new ModelException(
          "a filter belongs in a declaration or after 'for', as in sum(x[i] for i in 1..5 if i != 3).");
    }
    throw new ModelException(
        "a comparison has no value here. It can be a constraint, on a line of its own, or a condition after 'if'.");
  }

  private ArrayExpression arithmetic(Term.Arithmetic chain) {
    ArrayExpression result = array(chain.first());
    int products = 0;
    boolean unusual = false;
    for (Term.Link link : chain.links()) {
      ArrayExpression left = result;
      Operator operator = link.operator();
      if (operator == Operator.POWER || operator == Operator.POWER_EACH) {
        result = power(left, link);
        unusual = inConstraint || !(link.operand() instanceof Term.Numeral two && two.value() == 2);
        continue;
      }
      ArrayExpression right = array(link.operand());
      result =
          switch (operator) {
            case PLUS -> left.plus(right);
            case MINUS -> left.minus(right);
            case TIMES -> left.times(right);
            case TIMES_EACH -> left.timesEach(right);
            case DIVIDE -> divide(left, right);
            default -> left.dividedByEach(right);
          };
      if (operator == Operator.TIMES || operator == Operator.TIMES_EACH) {
        unusual |=
            !left.isData()
                && !right.isData()
                && (inConstraint || ++products > 1 || !isPlain(link.operand()));
      } else if (operator == Operator.DIVIDE || operator == Operator.DIVIDE_EACH) {
        unusual |= !right.isData();
      }
    }
    // A misuse of x^3 or 1 / x is refused at this place. The objective's squares and products of
    // two variables go without one, since a model may have millions of them.
    return unusual ? result.at(chain.at()) : result;
  }

  private static boolean isPlain(Term factor) {
    return factor instanceof Term.Name || factor instanceof Term.Subscripted;
  }

  private static ArrayExpression divide(ArrayExpression dividend, ArrayExpression divisor) {
    if (!divisor.axes().isEmpty() && (divisor.axes().size() > 1 || !dividend.axes().isEmpty())) {
      throw new ModelException(
          "'/' divides by a scalar, but "
              + divisor
              + " is an array. Use ./ to divide entry by entry.");
    }
    return dividend.dividedByEach(divisor);
  }

  private ArrayExpression power(ArrayExpression base, Term.Link link) {
    List<Labels> axes = base.axes();
    if (link.operator() == Operator.POWER
        && base.isData()
        && axes.size() == 2
        && axes.get(0).size() == axes.get(1).size()) {
      throw new ModelException(
          "the power of a square matrix can be read in two ways. Write A * A for the matrix product, or A .^ 2 to go entry by entry.");
    }
    // The exponent of a variable decides what kind of term this is, so its value is needed now.
    Expression exponent =
        scope.reading(
            !base.isData() || scope.isReadingStructure(), () -> array(link.operand()).asScalar());
    if (base.isData() || !exponent.isData()) {
      return base.power(exponent);
    }
    model.shapedBy(exponent);
    return base.power(indices.numberOf(exponent));
  }
}
