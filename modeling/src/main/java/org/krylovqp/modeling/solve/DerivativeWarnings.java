package org.krylovqp.modeling.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.compile.Places;
import org.krylovqp.modeling.compile.Places.Place;
import org.krylovqp.modeling.derivative.Chain.Flaw;
import org.krylovqp.modeling.wording.Spelling;
import org.krylovqp.solver.derivative.Response;

/** Says where and why a derivative is missing, or holds on one side only. */
final class DerivativeWarnings {
  private static final String MISSING = "there is no derivative with respect to %s, because ";
  private static final String ONE_SIDED = "%s holds on one side only, because ";

  private final SolutionChain solution;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private @Nullable Places places;

  DerivativeWarnings(SolutionChain solution) {
    this.solution = solution;
    if (solution.at.holdsIntegers()) {
      add("the derivatives are those with the integers held fixed.");
    }
  }

  List<Diagnostic> list() {
    return List.copyOf(warnings);
  }

  /** Takes the numbers of the variables, and of the constraints, that differ between optima. */
  void ofTies(IntStream variables, IntStream constraints) {
    add(
        "the optimum is not unique, so there is no derivative of ",
        variables.toArray(),
        number -> places().ofNumber(number),
        ".");
    add(
        "more constraints bind than are needed, so there is no unique dual, and no derivative of it, for ",
        constraints.toArray(),
        number -> places().ofNumber(number),
        ".");
  }

  /** Explains why there is no response to a change, unless the cause is a flaw of the chain. */
  void ofMissing(String subject, Response response) {
    String start = MISSING.formatted(subject);
    switch (response.flaw()) {
      case TIED_VARIABLES -> {
        boolean shows = response.tipped()[0] < solution.layout.numbering().variableCount();
        addColumns(
            start + (shows ? "the optimum is not unique in " : "it would give a weight to "),
            response.tipped(),
            shows
                ? ", and any change makes it jump."
                : ", which has none now. Try a small value in place of 0.");
      }
      case DEPENDENT_ROWS ->
          addRows(
              start + "more constraints bind than are needed, and a change moves them apart: ",
              response.tipped(),
              ".");
      case ILL_CONDITIONED -> add(start + "double precision is not enough to find it.");
      case NONE, UNDEFINED -> {}
    }
  }

  /** Explains why a function has no gradient at all. */
  void ofUndetermined(String function, Response response) {
    String start = function + " has no gradient, because ";
    switch (response.flaw()) {
      case TIED_VARIABLES ->
          addColumns(start + "the optimum is not unique in ", response.tipped(), ".");
      case DEPENDENT_ROWS ->
          addRows(start + "the duals are not unique for ", response.tipped(), ".");
      case ILL_CONDITIONED -> add(start + "double precision is not enough to find it.");
      case UNDEFINED -> add(start + "it has no finite slope at the optimum.");
      case NONE -> {}
    }
  }

  /** Takes words such as "the gradient of 'loss'". */
  void ofKinks(String derivative, IntStream rows) {
    addRows(
        ONE_SIDED.formatted(derivative) + "the optimum is just where this begins to bind: ",
        rows.toArray(),
        ". The side on which it does not bind is taken.");
  }

  void ofKinksOfFunctions(String derivative, List<Flaw> flaws) {
    addFlaws(ONE_SIDED.formatted(derivative), flaws, true);
  }

  void ofJumps(String subject, List<Flaw> flaws) {
    addFlaws(MISSING.formatted(subject), flaws, false);
  }

  private void addFlaws(String start, List<Flaw> flaws, boolean kinks) {
    flaws.stream()
        .filter(flaw -> flaw.isKink() == kinks)
        .map(flaw -> flaw.cause().get())
        .distinct()
        .limit(Spelling.NAMES_LISTED)
        .forEach(cause -> add(start + cause + "."));
  }

  /** Auxiliary columns are named only if none of the user's is among them. */
  private void addColumns(String before, int[] columns, String after) {
    int[] own =
        IntStream.of(columns)
            .filter(j -> j < solution.layout.numbering().variableCount())
            .toArray();
    add(before, own.length > 0 ? own : columns, column -> places().ofColumn(column), after);
  }

  private void addRows(String before, int[] rows, String after) {
    add(before, rows, row -> places().ofRow(row), after);
  }

  private void add(String before, int[] where, IntFunction<Place> place, String after) {
    if (where.length > 0) {
      int named = Math.min(where.length, Spelling.NAMES_LISTED);
      List<Place> first = Arrays.stream(where, 0, named).mapToObj(place).distinct().toList();
      String listed =
          Spelling.enumeration(
              first.stream().map(Place::words).toList(), first.size() + where.length - named);
      warnings.add(new Diagnostic(first.get(0).location(), before + listed + after));
    }
  }

  private void add(String text) {
    warnings.add(new Diagnostic(null, text));
  }

  private Places places() {
    if (places == null) {
      places = new Places(solution.layout, solution.canonical.constraintMatrix());
    }
    return places;
  }
}
