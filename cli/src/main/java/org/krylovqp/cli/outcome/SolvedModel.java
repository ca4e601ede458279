package org.krylovqp.cli.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.Solution;
import org.krylovqp.modeling.VariableArray;
import org.krylovqp.solver.Settings;

/** An outcome beside the model and the settings that led to it, with any derivatives. */
public record SolvedModel(
    Model model, Settings settings, Outcome outcome, Optional<Derivatives> derivatives) {
  /** Those of the solve, and those of the derivatives. */
  public List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>(solution().warnings());
    if (derivatives.isPresent()) {
      warnings.addAll(derivatives.get().warnings());
    }
    return warnings;
  }

  public Solution solution() {
    return outcome.solution();
  }

  public List<NamedArray> variables() {
    List<NamedArray> families = new ArrayList<>();
    for (VariableArray variable : model.variables().values()) {
      families.add(
          new NamedArray(variable.name(), variable.axes(), solution().values(variable.name())));
    }
    return families;
  }

  public List<NamedArray> expressions() {
    List<NamedArray> families = new ArrayList<>();
    for (String name : model.expressions().keySet()) {
      families.add(NamedArray.of(name, solution().array(name)));
    }
    return families;
  }

  public Sensitivity sensitivity() {
    return Sensitivity.of(model, solution(), settings.eps());
  }
}
