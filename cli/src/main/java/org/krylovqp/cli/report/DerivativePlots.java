package org.krylovqp.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.krylovqp.cli.html.Html;
import org.krylovqp.cli.html.Page;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.cli.outcome.NamedArray;
import org.krylovqp.modeling.Labels;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.Shaped;

/** Draws derivatives in the way that the values are drawn. */
final class DerivativePlots {
  private static final int MOST_SECTIONS = 8;

  /** A larger array is likely to be a sparse matrix, which is too large to spell out. */
  private static final double MOST_ENTRIES = 1e6;

  private DerivativePlots() {}

  static Html of(Model model, Derivatives derivatives) {
    List<Html> sections = new ArrayList<>();
    derivatives.forward().entrySet().stream()
        .limit(MOST_SECTIONS)
        .forEach(each -> sections.add(section(model, each.getKey(), each.getValue())));
    int hidden = derivatives.forward().size() - sections.size();
    if (hidden > 0) {
      sections.add(Page.note("--json has the derivatives for ", hidden, " more entries."));
    }
    derivatives
        .gradients()
        .forEach(
            (name, gradient) ->
                sections.add(
                    Values.section("Gradient of " + name, arrays(model.parameters(), gradient))));
    return Html.of(sections);
  }

  private static Html section(Model model, String parameter, Derivatives.Rates rates) {
    List<NamedArray> families = new ArrayList<>();
    families.add(new NamedArray("objective", List.of(), new double[] {rates.objective()}));
    families.addAll(arrays(model.variables(), rates.variables()));
    families.addAll(arrays(model.expressions(), rates.expressions()));
    if (!rates.duals().isEmpty()) {
      families.add(
          new NamedArray(
              "Duals",
              List.of(Labels.of(rates.duals().keySet())),
              rates.duals().values().stream().mapToDouble(rate -> rate).toArray()));
    }
    return Values.section("Derivatives with respect to " + parameter, families);
  }

  private static List<NamedArray> arrays(
      Map<String, ? extends Shaped<?>> declared, Map<String, Double> rates) {
    List<NamedArray> arrays = new ArrayList<>();
    declared.forEach(
        (name, array) -> {
          List<Labels> axes = array.axes();
          if (axes.stream().mapToDouble(Labels::size).reduce(1, (a, b) -> a * b) <= MOST_ENTRIES) {
            double[] values = new double[NamedArray.sizeOf(axes)];
            Arrays.setAll(
                values, k -> rates.getOrDefault(NamedArray.entryName(name, axes, k), 0.0));
            arrays.add(new NamedArray(name, axes, values));
          }
        });
    return arrays;
  }
}
