package org.krylovqp.grammar.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.krylovqp.grammar.data.DataFiles;
import org.krylovqp.grammar.syntax.Program;
import org.krylovqp.grammar.syntax.Source;
import org.krylovqp.grammar.syntax.SourceParser;
import org.krylovqp.grammar.syntax.Statement;
import org.krylovqp.grammar.syntax.Term;
import org.krylovqp.modeling.ArrayExpression;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.Expression;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.ParameterArray;
import org.krylovqp.modeling.SourceLocation;

/** Runs statements in order. One that fails is reported, and the others go on without it. */
public final class Interpreter {
  private static final int MAX_ERRORS = 20;

  private final Source source;
  private final Model model;
  private final Scope scope;
  private final TermEvaluator terms;
  private final Parameters parameters;
  private final List<Diagnostic> errors = new ArrayList<>();
  private @Nullable SourceLocation objective;
  private boolean hasVariables;

  private Interpreter(Program program, DataFiles files, Map<String, Replacement> replacements) {
    this.source = program.source();
    this.model = new Model(source.name());
    this.scope = new Scope(() -> linesOfNames(program));
    this.terms = new TermEvaluator(model, scope, files.forBuild(), new StepLimit());
    this.parameters = new Parameters(model, terms, replacements);
  }

  /**
   * The options of a default such as {@code read("a.csv", labels = ["from", "to"])} that another
   * file in its place needs too: those that give the table its shape, and not those that say how
   * one file is written.
   */
  public static Map<String, List<String>> optionsOfShape(Term defaultValue) {
    Map<String, List<String>> options = new HashMap<>();
    if (defaultValue instanceof Term.Call call && call.function().name().equals("read")) {
      TermEvaluator terms =
          new TermEvaluator(new Model(), new Scope(Map::of), DataFiles.none(), new StepLimit());
      try {
        options.putAll(new Arguments(call, terms).options(1));
      } catch (ModelException needsNames) {
        return Map.of();
      }
    }
    options
        .entrySet()
        .removeIf(
            option ->
                !option.getKey().equals("missing")
                    && !(option.getKey().equals("labels") && option.getValue().size() > 1));
    return options;
  }

  /** Builds the model, or throws with all the errors that do not follow from one another. */
  public static BuiltModel build(
      Program program, DataFiles files, Map<String, Replacement> replacements) {
    return new Interpreter(program, files, replacements).run(program, false);
  }

  /**
   * Throws if there is a syntax error, and then with the other errors too. Errors in the values of
   * parameters are left out, since the caller may have been about to replace those.
   */
  public static void requireSyntax(Program program, DataFiles files) {
    if (program.isKnownToBeBroken()) {
      new Interpreter(program, files, Map.of()).run(program, true);
    }
  }

  /**
   * Evaluates an expression that may use those sets and parameters of a model that have a value.
   */
  public static Constant evaluate(
      Source expression, Program program, DataFiles files, Map<String, Replacement> replacements) {
    Term term = SourceParser.expression(expression);
    Interpreter interpreter = new Interpreter(program, files, replacements);
    try {
      // Most expressions name nothing, and then no data need be read.
      return interpreter.terms.forCommandLine().constant(term);
    } catch (ModelException needsNames) {
      interpreter = new Interpreter(program, files, replacements);
    }
    for (Statement statement : program) {
      if (!(statement instanceof Statement.Requirement
          || statement instanceof Statement.Objective)) {
        interpreter.attempt(statement, false);
      }
    }
    try {
      interpreter.terms.beginStatement();
      return interpreter.terms.forCommandLine().constant(term);
    } catch (Scope.FollowOnError ofEarlierError) {
      throw new ModelException(interpreter.errors.stream().limit(MAX_ERRORS).toList());
    }
  }

  private BuiltModel run(Program program, boolean excuseParameters) {
    Iterator<Statement> statements = program.iterator();
    while (errors.size() < MAX_ERRORS && statements.hasNext()) {
      attempt(statements.next(), excuseParameters);
    }
    if (!errors.isEmpty()) {
      throw withCompilerErrors();
    }
    if (!hasVariables) {
      throw new ModelException(
          source.locate(1, 1, 1),
          "the model has no variables. Declare one with var, as in: var x >= 0");
    }
    terms.files().review().forEach(model::warn);
    terms.beginStatement();
    // An array that gives indices or passes a filter mostly holds other numbers too.
    model.parameters().values().stream()
        .filter(
            parameter -> parameter.axes().isEmpty() && scope.isReadAsStructure(parameter.name()))
        .forEach(model::shapedBy);
    Map<String, ParameterArray> changeable = new HashMap<>(parameters.declared());
    changeable.keySet().removeAll(scope.structural());
    return new BuiltModel(model.at(null), terms, changeable);
  }

  private void attempt(Statement statement, boolean excuseParameters) {
    terms.beginStatement();
    try {
      terms.steps.spend(1);
      execute(statement);
    } catch (ModelException mistake) {
      if (!excuseParameters || !(statement instanceof Statement.Param) || terms.steps.isOver()) {
        errors.addAll(mistake.orAt(statement.at()).diagnostics());
      }
      if (terms.steps.isOver()) {
        throw new ModelException(errors);
      }
      markBroken(statement);
    } catch (Scope.FollowOnError alreadyReported) {
      markBroken(statement);
    }
  }

  private static Map<String, Integer> linesOfNames(Program program) {
    Map<String, Integer> lines = new HashMap<>();
    for (Statement statement : program) {
      namesOf(statement, lines::containsKey)
          .forEach(name -> lines.putIfAbsent(name.name(), name.at().line()));
    }
    return lines;
  }

  private void execute(Statement statement) {
    if (statement instanceof Statement.Broken broken) {
      broken.names().forEach(scope::markBroken);
      errors.addAll(broken.errors());
    } else if (statement instanceof Statement.SetDefinition set) {
      scope.requireNew(set.name());
      scope.declare(set.name(), new Value.IndexSet(terms.indices.labels(set.value())));
    } else if (statement instanceof Statement.Param param) {
      scope.requireNew(param.name());
      scope.declare(param.name(), parameters.declare(param));
    } else if (statement instanceof Statement.Var variables) {
      new Variables(model, terms).declare(variables);
      hasVariables = true;
    } else if (statement instanceof Statement.Let let) {
      scope.requireNew(let.name());
      ArrayExpression value =
          TermEvaluator.at(
              let.value().at(), new Axes(let.axes(), terms).tabulate(let.value())::array);
      scope.declare(let.name(), new Value.Symbolic(model.let(let.name().name(), value)));
    } else if (statement instanceof Statement.FunctionDefinition function) {
      UserFunctions.define(function, scope);
    } else if (statement instanceof Statement.Objective goal) {
      setObjective(goal);
    } else {
      new Constraints(model, terms).require((Statement.Requirement) statement);
    }
  }

  private void setObjective(Statement.Objective goal) {
    if (objective != null) {
      throw new ModelException(
          "there is already an objective, on line "
              + objective.line()
              + ". A model has one: add them up with weights, or remove one.");
    }
    objective = goal.at();
    ArrayExpression value = terms.array(goal.value());
    Expression scalar = TermEvaluator.at(goal.value().at(), value::asScalar);
    model.at(goal.value().at());
    if (goal.maximize()) {
      model.maximize(scalar);
    } else {
      model.minimize(scalar);
    }
  }

  /** What was built is compiled all the same, so that errors of curvature show in the same run. */
  private ModelException withCompilerErrors() {
    try {
      model.compile();
    } catch (ModelException mistakes) {
      errors.addAll(mistakes.diagnostics());
    }
    // Errors in other files keep their order, and come first: they are in the data.
    ToIntFunction<Diagnostic> line =
        error ->
            error.location() != null && error.location().file().equals(source.name())
                ? error.location().line()
                : 0;
    return new ModelException(
        errors.stream()
            .distinct()
            .sorted(Comparator.comparingInt(line))
            .limit(MAX_ERRORS)
            .toList());
  }

  private void markBroken(Statement statement) {
    namesOf(statement, scope::isDeclared).forEach(name -> scope.markBroken(name.name()));
    if (statement instanceof Statement.Var variables) {
      // Where the form is unclear, any name in it may have been meant.
      variables.lists().stream()
          .flatMap(List::stream)
          .map(Variables::nameOf)
          .flatMap(Optional::stream)
          .forEach(name -> scope.markBroken(name.name()));
    }
  }

  private static List<Term.Name> namesOf(Statement statement, Predicate<String> isDeclared) {
    if (statement instanceof Statement.SetDefinition set) {
      return List.of(set.name());
    } else if (statement instanceof Statement.Param param) {
      return List.of(param.name());
    } else if (statement instanceof Statement.Let let) {
      return List.of(let.name());
    } else if (statement instanceof Statement.FunctionDefinition function) {
      return List.of(function.name());
    }
    return statement instanceof Statement.Var variables
        ? Variables.namesOf(variables, isDeclared)
        : List.of();
  }
}
