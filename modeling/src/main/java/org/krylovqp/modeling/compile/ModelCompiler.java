package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.SourceLocation;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.declaration.ConstraintSet;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.declaration.Goal;
import org.krylovqp.modeling.declaration.VariableSet;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Symbol;
import org.krylovqp.modeling.wording.Spelling;
import org.krylovqp.solver.ConeBlock;

/** Compiles each statement of a model, and reports the mistakes of all of them together. */
public final class ModelCompiler {
  private static final int MAX_ERRORS = 20;

  private final Set<Diagnostic> errors = new LinkedHashSet<>();
  private @Nullable SourceLocation lastPlace;

  private ModelCompiler() {}

  /**
   * Compiles.
   *
   * @param values the values of the parameters
   * @param trackedParameters the bits of the parameters whose changes are to be cheap
   * @param allowSubstitutes whether long linear forms may get columns of their own
   */
  public static Compilation compile(
      Declarations model,
      Evaluator values,
      long trackedParameters,
      boolean allowSubstitutes,
      Repairs repairs) {
    return new ModelCompiler().run(model, values, trackedParameters, allowSubstitutes, repairs);
  }

  private Compilation run(
      Declarations model,
      Evaluator values,
      long trackedParameters,
      boolean allowSubstitutes,
      Repairs repairs) {
    Tape tape = new Tape();
    Assembly assembly = new Assembly(tape, model.columnCount());
    DataReader data = new DataReader(values, tape, trackedParameters, repairs);
    Substitutes substitutes = new Substitutes(assembly, allowSubstitutes);
    Linearizer linearizer = new Linearizer(model, assembly, data, substitutes);
    IntegerCompiler integers = new IntegerCompiler(model, assembly, data);
    RowCompiler rows = new RowCompiler(assembly, data, linearizer, integers);

    ConeCompiler cones = new ConeCompiler(assembly, linearizer);
    Numbering numbering = new Numbering(model);

    for (VariableSet variable : model.variables().values()) {
      Symbol symbol = variable.symbol();
      attempt(
          symbol.location(),
          () -> {
            rows.add(
                variable.boundsOfColumns(),
                symbol.offset(),
                k -> !variable.isSemicontinuous(symbol.offset() + k),
                k ->
                    "the bound of '"
                        + symbol.entryName(symbol.positionOf(symbol.offset() + k))
                        + "'");
            if (!variable.isContinuous()) {
              integers.add(variable);
            }
            if (variable.isSemidefinite()) {
              cones.addSemidefinite(symbol);
            }
          });
    }
    // A variable's own bounds are no use of it.
    linearizer.takeUsedVariables();
    Goal goal = model.goal();
    attempt(
        goal.location(),
        () -> new ObjectiveCompiler(assembly, data, linearizer, substitutes).add(goal));
    for (Numbering.Span span : numbering.constraints()) {
      attempt(span.constraint().location(), () -> addConstraint(span, rows, cones));
    }
    if (errors.isEmpty()) {
      attempt(lastPlace, assembly::reserveRoomToFinish);
    }
    if (!errors.isEmpty()) {
      throw new ModelException(List.copyOf(errors));
    }
    List<Diagnostic> warnings = new ArrayList<>(model.warnings());
    Repairs all = linearizer.factors.addedTo(repairs);
    warnings.addAll(all.warnings());
    warnings.addAll(warnOfUnused(model, linearizer.takeUsedVariables()));
    return assembly.finish(
        numbering, goal, substitutes.areUsed(), !repairs.isEmpty(), all, warnings);
  }

  /** One warning for all the declared variables of which no entry is used. */
  private static List<Diagnostic> warnOfUnused(Declarations model, BitSet used) {
    List<Symbol> unused = new ArrayList<>();
    int nextUsed = used.nextSetBit(0);
    for (VariableSet variable : model.variables().values()) {
      Symbol symbol = variable.symbol();
      int end = symbol.offset() + symbol.columnCount();
      if (nextUsed >= 0 && nextUsed < end) {
        nextUsed = used.nextSetBit(end);
      } else if (end > symbol.offset()) {
        unused.add(symbol);
      }
    }
    if (unused.isEmpty()) {
      return List.of();
    }
    String names =
        Spelling.enumeration(
            unused.stream()
                .map(symbol -> "'" + symbol.name() + "'")
                .limit(Spelling.NAMES_LISTED)
                .toList(),
            unused.size());
    String message =
        unused.size() == 1
            ? "the variable %s plays no part in the objective or in any constraint, so any value within its bounds will do."
            : "the variables %s play no part in the objective or in any constraint, so any values within their bounds will do.";
    return List.of(new Diagnostic(unused.get(0).location(), message.formatted(names)));
  }

  private static void addConstraint(Numbering.Span span, RowCompiler rows, ConeCompiler cones) {
    int number = span.first();
    for (ConstraintSet.Member member : span.members()) {
      ConeBlock cone = member.comparison().cone();
      if (cone == null) {
        rows.add(
            member.comparison(),
            number,
            k -> true,
            k -> "constraint '" + span.constraint().entryName(member, k) + "'");
      } else {
        cones.add(
            member.comparison(),
            cone,
            number,
            Shape.entryName(span.constraint().name(), member.index()));
      }
      number += member.comparison().shape().size();
    }
  }

  private void attempt(@Nullable SourceLocation location, Runnable statement) {
    lastPlace = location != null ? location : lastPlace;
    if (errors.size() < MAX_ERRORS) {
      try {
        statement.run();
      } catch (ModelException mistake) {
        errors.addAll(mistake.orAt(location).diagnostics());
      }
    }
  }
}
