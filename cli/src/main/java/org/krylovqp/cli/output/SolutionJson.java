package org.krylovqp.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.cli.outcome.Outcome;
import org.krylovqp.cli.outcome.SearchState;
import org.krylovqp.cli.text.Words;
import org.krylovqp.modeling.Conflict;
import org.krylovqp.modeling.Solution;
import org.krylovqp.solver.Statistics;
import org.krylovqp.solver.Status;

/** The JSON of a solve. */
public final class SolutionJson {
  private SolutionJson() {}

  /** The fields of a whole line, open to more. */
  public static Map<String, Object> fields(String file, Outcome outcome) {
    Map<String, Object> json = JsonLine.fields(file, Words.of(outcome.status()));
    addFields(json, outcome);
    return json;
  }

  /** Adds the fields that follow the file and the status. */
  public static void addFields(Map<String, Object> json, Outcome outcome) {
    Solution point = outcome.solution();
    if (outcome.conflict().isPresent()) {
      Conflict conflict = outcome.conflict().get();
      json.put("conflict", conflict.names());
      json.put("conflict_irreducible", conflict.isIrreducible());
      json.put("certificate", outcome.certificate());
    } else if (outcome.status() == Status.INFEASIBLE) {
      json.put("conflict", List.of());
      json.put("conflict_irreducible", false);
      json.put("certificate", Map.of());
    } else if (outcome.status() == Status.UNBOUNDED) {
      json.put("variables", point.variables());
      json.put("direction", outcome.direction());
    } else if (outcome.hasObjective()) {
      json.put("objective", point.objective());
      json.put("variables", point.variables());
      json.put("duals", point.duals());
      json.put("reduced_costs", point.reducedCosts());
      json.put("expressions", point.expressions());
      json.put("activities", point.activities());
      json.put("slacks", point.slacks());
    }
    outcome.search().ifPresent(search -> addSearch(json, outcome, search));
    Statistics statistics = point.statistics();
    json.put("residuals", outcome.residuals());
    json.put("iterations", statistics.iterations());
    json.put("operator_applications", statistics.operatorApplications());
    json.put("factorizations", statistics.factorizations());
    json.put("finished_by", statistics.finishedBy());
    json.put("seconds", outcome.seconds());
  }

  public static void addDerivatives(Map<String, Object> json, Derivatives derivatives) {
    Map<String, Object> byParameter = new LinkedHashMap<>();
    derivatives
        .forward()
        .forEach(
            (parameter, rates) -> {
              Map<String, Object> fields = new LinkedHashMap<>();
              fields.put("objective", rates.objective());
              fields.put("variables", rates.variables());
              fields.put("duals", rates.duals());
              fields.put("expressions", rates.expressions());
              byParameter.put(parameter, fields);
            });
    if (!byParameter.isEmpty()) {
      json.put("derivatives", byParameter);
    }
    if (!derivatives.gradients().isEmpty()) {
      json.put("gradients", derivatives.gradients());
    }
  }

  private static void addSearch(Map<String, Object> json, Outcome outcome, SearchState search) {
    if (outcome.status() == Status.INFEASIBLE) {
      json.put("only_integrality_fails", outcome.onlyIntegralityFails());
    } else if (outcome.hasObjective()) {
      json.put("duals_with_integers_fixed", true);
    }
    json.put("best_bound", search.bestBound());
    json.put("mip_gap", search.gap());
    json.put("nodes", search.nodes());
  }
}
