package org.krylovqp.cli.outcome;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.krylovqp.modeling.Derivative;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.Gradient;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.Solution;
import org.krylovqp.modeling.wording.Spelling;

/**
 * The derivatives that a command has been asked for.
 *
 * @param parameters the names after {@code --derivative}
 * @param functions the names after {@code --gradient}
 */
public record DerivativeRequest(List<String> parameters, List<String> functions) {
  /** Each entry takes a linear solve, and a copy of the whole answer. */
  private static final int MOST_ENTRIES = 1000;

  /** Refuses names that the model does not declare, before any time is spent on solving. */
  public void requireKnownTo(Model model) {
    if (model.parameters().isEmpty()) {
      throw new ModelException("there are no derivatives: the model has no param with numbers.");
    }
    parameters.forEach(
        name ->
            requireAmong(model.parameters().keySet(), name, "--derivative", "param with numbers"));
    Set<String> values = new LinkedHashSet<>(model.expressions().keySet());
    values.addAll(model.variables().keySet());
    values.add("objective");
    functions.forEach(name -> requireAmong(values, name, "--gradient", "let or variable"));
  }

  /** Differentiates, and refuses an outcome that is no optimum. */
  public Derivatives answer(Outcome outcome) {
    if (!outcome.solution().isOptimal()) {
      throw new ModelException(
          "there are no derivatives without an optimum, and the solve ended as: %s%s. Solve without %s to learn more."
              .formatted(
                  outcome.statusInWords(),
                  outcome.conflict().map(conflict -> " (" + conflict + ")").orElse(""),
                  parameters.isEmpty() ? "--gradient" : "--derivative"));
    }
    return answer(outcome.solution());
  }

  /** Differentiates an optimal solution. */
  public Derivatives answer(Solution solution) {
    List<Diagnostic> warnings = new ArrayList<>();
    Map<String, Derivatives.Rates> forward = new LinkedHashMap<>();
    for (String entry : entriesIn(solution)) {
      Derivative rates = solution.derivative(entry);
      forward.put(
          entry,
          new Derivatives.Rates(
              rates.objective(), rates.variables(), rates.duals(), rates.expressions()));
      warnings.addAll(rates.warnings());
    }
    Map<String, Map<String, Double>> gradients = new LinkedHashMap<>();
    for (String function : functions) {
      Gradient gradient = solution.gradient(function);
      gradients.put(function, gradient.entries());
      warnings.addAll(gradient.warnings());
    }
    return new Derivatives(forward, gradients, warnings);
  }

  private Set<String> entriesIn(Solution solution) {
    Set<String> entries = new LinkedHashSet<>();
    for (String name : parameters) {
      List<String> own = solution.parameterEntries(name);
      if (own.size() > MOST_ENTRIES) {
        throw new ModelException(
            "'%s' has %d entries, and --derivative takes at most %d. Name one, such as '%s', or use --gradient."
                .formatted(name, own.size(), MOST_ENTRIES, own.get(0)));
      }
      entries.addAll(own);
    }
    return entries;
  }

  private static void requireAmong(
      Collection<String> known, String name, String option, String kind) {
    String family = name.split("\\s*\\[", -1)[0];
    if (!known.contains(name) && !known.contains(family)) {
      String advice = Spelling.suggestion(family, known);
      List<String> first = known.stream().limit(Spelling.NAMES_LISTED).toList();
      throw new ModelException(
          "%s: the model has no %s that is called '%s'.%s"
              .formatted(
                  option,
                  kind,
                  family,
                  advice.isEmpty()
                      ? " It has " + Spelling.enumeration(first, known.size()) + "."
                      : advice));
    }
  }
}
