package org.krylovqp.cli.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.Solution;

/** Picks the values that {@code --show} names out of one scenario's solution. */
final class ShownValues {
  /** A constraint's columns end in this, in ".slack" and in ".dual". */
  static final String ACTIVITY = ".activity";

  private final Solution point;
  private final Map<String, Double> values = new LinkedHashMap<>();

  private ShownValues(Solution point) {
    this.point = point;
  }

  /** The values by the heads of their columns; all variables if nothing is named. */
  static Map<String, Double> of(Solution point, List<String> names) {
    ShownValues shown = new ShownValues(point);
    if (names.isEmpty()) {
      shown.values.putAll(point.variables());
    }
    names.forEach(shown::add);
    return shown.values;
  }

  /** A name without its index: {@code w} for {@code w[2]}, {@code c.dual} for {@code c[2].dual}. */
  static String familyOf(String name) {
    int quotient = name.startsWith("d(") ? name.indexOf(")/d(") : -1;
    if (quotient >= 0) {
      return familyOf(name.substring(0, quotient)) + familyOf(name.substring(quotient));
    }
    int open = name.indexOf('[');
    int close = name.lastIndexOf(']');
    return open < 0
        ? name
        : name.substring(0, open) + (close > open ? name.substring(close + 1) : "");
  }

  private void add(String name) {
    String family = familyOf(name);
    boolean whole = family.equals(name);
    if (isConstraint(family)) {
      (whole ? members(point.duals(), family).keySet() : List.of(name))
          .forEach(this::addConstraint);
    } else if (whole) {
      Map<String, Double> variables = members(point.variables(), family);
      values.putAll(variables.isEmpty() ? members(point.expressions(), family) : variables);
    } else {
      values.put(name, entry(point::value, name));
    }
  }

  /** Refuses a name that the model does not declare, which ends the sweep. */
  private boolean isConstraint(String family) {
    try {
      point.array(family);
      return false;
    } catch (ModelException noArray) {
      try {
        point.duals(family);
        return true;
      } catch (ModelException noConstraint) {
        throw noArray;
      }
    }
  }

  private void addConstraint(String name) {
    values.put(name + ACTIVITY, entry(point::activity, name));
    values.put(name + ".slack", entry(point::slack, name));
    values.put(name + Derivatives.DUAL, entry(point::dual, name));
  }

  private static Map<String, Double> members(Map<String, Double> all, String family) {
    Map<String, Double> members = new LinkedHashMap<>(all);
    members.keySet().removeIf(name -> !familyOf(name).equals(family));
    return members;
  }

  /** An entry may be missing from some scenarios, such as those with a short horizon. */
  private static double entry(ToDoubleFunction<String> value, String name) {
    try {
      return value.applyAsDouble(name);
    } catch (ModelException missing) {
      return Double.NaN;
    }
  }
}
