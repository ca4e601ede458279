package org.krylovqp.cli.outcome;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krylovqp.modeling.Diagnostic;

/**
 * The answer to a {@link DerivativeRequest}. What has no derivative is NaN.
 *
 * @param forward by the name of a parameter's entry
 * @param gradients by the name of a function, and then by that of a parameter's entry
 */
public record Derivatives(
    Map<String, Rates> forward,
    Map<String, Map<String, Double>> gradients,
    List<Diagnostic> warnings) {
  /** What a constraint's name ends in where it stands for its dual. */
  public static final String DUAL = ".dual";

  /** The derivative of a whole answer with respect to one number. */
  public record Rates(
      double objective,
      Map<String, Double> variables,
      Map<String, Double> duals,
      Map<String, Double> expressions) {
    /** All but the objective's in one map. */
    public Map<String, Double> byName() {
      Map<String, Double> all = new LinkedHashMap<>(expressions);
      all.putAll(variables);
      duals.forEach((name, rate) -> all.put(name + DUAL, rate));
      return all;
    }
  }
}
