package org.krylovqp.cli.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.krylovqp.cli.outcome.Derivatives;

/** The derivatives of one scenario, under heads such as {@code d(w[bmi])/d(lambda)}. */
final class DerivativeColumns {
  private DerivativeColumns() {}

  /**
   * Those of the objective and of the values that are shown. A gradient may cover whole tables of
   * data, so it has columns only for the scalar parameters and for those that are varied.
   */
  static Map<String, Double> of(Derivatives derivatives, Set<String> shown, Set<String> varied) {
    Map<String, Double> columns = new LinkedHashMap<>();
    derivatives
        .forward()
        .forEach(
            (parameter, rates) -> {
              columns.put(head("objective", parameter), rates.objective());
              Map<String, Double> all = rates.byName();
              shown.stream()
                  .filter(all::containsKey)
                  .forEach(name -> columns.put(head(name, parameter), all.get(name)));
            });
    derivatives
        .gradients()
        .forEach(
            (name, gradient) ->
                gradient.forEach(
                    (parameter, rate) -> {
                      String family = ShownValues.familyOf(parameter);
                      if (family.equals(parameter)
                          || varied.contains(family)
                          || varied.contains(parameter)) {
                        columns.put(head(name, parameter), rate);
                      }
                    }));
    return columns;
  }

  private static String head(String name, String parameter) {
    return "d(" + name + ")/d(" + parameter + ")";
  }
}
