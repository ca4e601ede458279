package org.krylovqp.grammar.evaluation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.grammar.syntax.Term;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.wording.Spelling;

/**
 * The names that a statement can see, and which parameters shape the model.
 *
 * <p>A parameter that is read for an index, a range or a filter is <em>structural</em>: another
 * value makes another model. All others can be changed in the built model.
 */
final class Scope {
  /** These name the constant in a model that does not declare them. */
  private static final Set<String> PI = Set.of("pi", "\u03C0");

  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Set<String> broken = new HashSet<>();
  private final Supplier<Map<String, Integer>> findLines;
  private @Nullable Map<String, Integer> linesOfAllNames;
  private final Set<String> structural = new HashSet<>();
  private final Set<String> readAsStructure = new HashSet<>();
  private Set<String> readByStatement = new HashSet<>();
  private boolean readingStructure;
  private Frame frame = new Frame();

  /** A name, with the names that its value was computed from. */
  private record Declared(Value value, int line, Set<String> sources) {}

  /** The value given to a function, with the names that it was computed from. */
  record Argument(Value value, Set<String> sources) {}

  /**
   * What is bound in a statement, or in the body of a function.
   *
   * @param indices the indices, which hide arguments and declared names
   * @param arguments the arguments of the function
   * @param functionsVisible the functions that may be called have lower numbers than this
   */
  private record Frame(
      Map<String, Value> indices, Map<String, Argument> arguments, int functionsVisible) {
    Frame() {
      this(new HashMap<>(), Map.of(), Integer.MAX_VALUE);
    }
  }

  /** The indices of one loop. Closing it gives their names back what they stood for before. */
  final class Indices implements AutoCloseable {
    private final Term.Binding binding;
    private final List<@Nullable Value> hidden = new ArrayList<>();

    private Indices(Term.Binding binding) {
      this.binding = binding;
      binding.indices().forEach(index -> hidden.add(frame.indices().get(index.name())));
    }

    void bind(Value member) {
      List<Term.Name> names = binding.indices();
      List<Value> values = names.size() == 1 ? List.of(member) : member.parts();
      if (!names.isEmpty() && names.size() != values.size()) {
        throw new ModelException(
            binding.domain().at(),
            "there are "
                + names.size()
                + " indices in brackets, but this set's members have "
                + values.size()
                + (values.size() == 1 ? " part" : " parts")
                + ", like "
                + member.describe()
                + ".");
      }
      for (int k = 0; k < names.size(); k++) {
        frame.indices().put(names.get(k).name(), values.get(k));
      }
    }

    @Override
    public void close() {
      for (int k = 0; k < hidden.size(); k++) {
        Value before = hidden.get(k);
        frame.indices().compute(binding.indices().get(k).name(), (name, value) -> before);
      }
    }
  }

  /** Ends a statement quietly, because its trouble follows from an error that was reported. */
  static final class FollowOnError extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Takes a way to find the line of each name in the file, for errors about using one too early.
   */
  Scope(Supplier<Map<String, Integer>> findLines) {
    this.findLines = findLines;
  }

  void beginStatement() {
    frame = new Frame();
    // Clearing takes as long as the set was ever large.
    readByStatement = new HashSet<>();
    readingStructure = false;
  }

  boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  int declaredCount() {
    return declared.size();
  }

  /** The value of an index or an argument, or null if the name is neither. */
  @Nullable Value index(String name) {
    Value index = frame.indices().get(name);
    Argument argument = frame.arguments().get(name);
    return index != null || argument == null ? index : argument.value();
  }

  /** Whether a name is an index, an argument or a parameter that holds a text. */
  boolean namesMember(String name) {
    Declared found = declared.get(name);
    return index(name) != null || (found != null && found.value() instanceof Value.Text);
  }

  /** The function of the user's that a call by this name means. It hides a built-in one. */
  Optional<Value.UserFunction> function(String name) {
    Declared found = declared.get(name);
    return found != null
            && found.value() instanceof Value.UserFunction function
            && function.number() < frame.functionsVisible()
        ? Optional.of(function)
        : Optional.empty();
  }

  boolean isFunction(String name) {
    Declared found = declared.get(name);
    return found != null && found.value() instanceof Value.UserFunction;
  }

  /** Throws quietly if the name's declaration has failed, and that has been reported. */
  void requireNotBroken(String name) {
    if (broken.contains(name) && !declared.containsKey(name)) {
      throw new FollowOnError();
    }
  }

  void requireNew(Term.Name name) {
    Declared earlier = declared.get(name.name());
    if (earlier != null) {
      throw new ModelException(
          name.at(),
          "'"
              + name.name()
              + "' is already declared on line "
              + earlier.line()
              + ". Choose another name, or remove one of the two.");
    }
  }

  void declare(Term.Name name, Value value) {
    declared.put(name.name(), new Declared(value, name.at().line(), Set.copyOf(readByStatement)));
  }

  /** Notes a name whose declaration failed. */
  void markBroken(String name) {
    broken.add(name);
  }

  Value lookUp(Term.Name term) {
    String name = term.name();
    Value index = frame.indices().get(name);
    if (index != null) {
      return index;
    }
    Argument argument = frame.arguments().get(name);
    if (argument != null) {
      argument.sources().forEach(this::noteRead);
      return argument.value();
    }
    Declared found = declared.get(name);
    if (found == null) {
      if (PI.contains(name) && lineOfDeclaration(name) == null && !broken.contains(name)) {
        return new Value.Scalar(Math.PI);
      }
      throw unknown(term);
    }
    // No structure is read from variables, and a long sum names very many of them.
    if (isData(found.value())) {
      noteRead(name);
    } else if (readingStructure && !structural.contains(name)) {
      markStructural(name);
    }
    return found.value();
  }

  Indices open(Term.Binding binding) {
    return new Indices(binding);
  }

  /**
   * Evaluates an argument. Whether its sources shape the model shows only in the function's body.
   */
  Argument argument(Supplier<Value> evaluation) {
    Set<String> before = readByStatement;
    readByStatement = new HashSet<>();
    try {
      return new Argument(evaluation.get(), readByStatement);
    } finally {
      readByStatement = before;
    }
  }

  /** Evaluates in the body of a function, which does not see the indices of its caller. */
  <T> T inside(Value.UserFunction function, Map<String, Argument> arguments, Supplier<T> body) {
    Frame caller = frame;
    frame = new Frame(new HashMap<>(), arguments, function.number());
    try {
      return body.get();
    } finally {
      frame = caller;
    }
  }

  /** Evaluates with the names that are read counting as structural, or not. */
  <T> T reading(boolean structure, Supplier<T> evaluation) {
    boolean before = readingStructure;
    readingStructure = structure;
    try {
      return evaluation.get();
    } finally {
      readingStructure = before;
    }
  }

  /** Evaluates something of which only the shape is used, so that its numbers stay changeable. */
  <T> T readingShape(Supplier<T> evaluation) {
    Set<String> before = readByStatement;
    readByStatement = new HashSet<>();
    try {
      return reading(false, evaluation);
    } finally {
      readByStatement = before;
    }
  }

  boolean isReadingStructure() {
    return readingStructure;
  }

  Set<String> structural() {
    return structural;
  }

  /** Whether a name is structural itself, and not only as the source of another. */
  boolean isReadAsStructure(String name) {
    return readAsStructure.contains(name);
  }

  /** Frees the room that the variables take here. The model still has them. */
  void forgetVariables(Set<String> names) {
    declared.keySet().removeIf(names::contains);
  }

  void restoreVariable(String name, Value variable) {
    declared.putIfAbsent(name, new Declared(variable, 0, Set.of()));
  }

  private static boolean isData(Value value) {
    return !(value instanceof Value.Symbolic symbolic) || symbolic.expression().isData();
  }

  private void noteRead(String name) {
    readByStatement.add(name);
    if (readingStructure && readAsStructure.add(name)) {
      markStructural(name);
    }
  }

  private void markStructural(String name) {
    Deque<String> pending = new ArrayDeque<>(List.of(name));
    while (!pending.isEmpty()) {
      String next = pending.pop();
      if (structural.add(next)) {
        pending.addAll(Objects.requireNonNull(declared.get(next)).sources());
      }
    }
  }

  private @Nullable Integer lineOfDeclaration(String name) {
    if (linesOfAllNames == null) {
      linesOfAllNames = findLines.get();
    }
    return linesOfAllNames.get(name);
  }

  private RuntimeException unknown(Term.Name term) {
    String name = term.name();
    requireNotBroken(name);
    Integer later = lineOfDeclaration(name);
    if (later != null) {
      return new ModelException(
          term.at(),
          "'"
              + name
              + "' is used before its declaration on line "
              + later
              + " is complete. Declare a name above its first use.");
    }
    List<String> known =
        Stream.of(declared.keySet(), frame.indices().keySet(), frame.arguments().keySet())
            .flatMap(Set::stream)
            .toList();
    String advice = Spelling.suggestion(name, known);
    if (advice.isEmpty()) {
      advice =
          BuiltInFunctions.has(name)
              ? " To call the function, write " + name + "(...)."
              : " Declare it with var or param, or, if it is an index, with 'in'.";
    }
    return new ModelException(term.at(), "unknown name '" + name + "'." + advice);
  }
}
