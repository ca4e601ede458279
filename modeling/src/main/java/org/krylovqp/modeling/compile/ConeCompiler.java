package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.RowOrigin;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.atom.CanonicalForm;
import org.krylovqp.modeling.compile.Assembly.Side;
import org.krylovqp.modeling.declaration.Comparison;
import org.krylovqp.modeling.graph.BinaryKind;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.graph.Scalars;
import org.krylovqp.modeling.graph.Symbol;
import org.krylovqp.modeling.limits.Heap;
import org.krylovqp.solver.ConeBlock;

/**
 * Turns what the user has stated as a cone into rows: a vector in one, a matrix inequality, or a
 * semidefinite variable.
 */
final class ConeCompiler {
  private final Assembly assembly;
  private final Linearizer linearizer;

  ConeCompiler(Assembly assembly, Linearizer linearizer) {
    this.assembly = assembly;
    this.linearizer = linearizer;
  }

  /** Adds a comparison in the order of a cone, whose first entry has the given number. */
  void add(Comparison comparison, ConeBlock cone, int firstNumber, String name) {
    RowOrigin origin = new RowOrigin(RowOrigin.Kind.CONSTRAINT, name);
    if (comparison.isMatrixInequality()) {
      addMatrix(comparison, comparison.lower(), Side.CONE_LOWER, firstNumber, origin);
      addMatrix(comparison, comparison.upper(), Side.CONE_UPPER, firstNumber, origin);
      return;
    }
    List<LinearForm> forms =
        formsOf(IntStream.range(0, cone.size()).mapToObj(comparison.body()::entry).toList(), name);
    assembly.beginCone(cone, origin);
    for (int k = 0; k < forms.size(); k++) {
      addRow(firstNumber + k, Side.CONE_LOWER, forms.get(k));
    }
  }

  /** Keeps a symmetric variable positive semidefinite. */
  void addSemidefinite(Symbol variable) {
    int n = variable.shape().columns();
    assembly.addSemidefinite(
        n,
        new RowOrigin(RowOrigin.Kind.BOUND, variable.name() + ".psd"),
        (i, j) -> LinearForm.ofColumn(variable.columnOf(i * n + j)),
        (position, form) -> addRow(Assembly.AUXILIARY, Side.CONE_LOWER, form));
  }

  private void addMatrix(
      Comparison comparison, @Nullable Tensor limit, Side side, int firstNumber, RowOrigin origin) {
    if (limit == null) {
      return;
    }
    int n = comparison.shape().columns();
    Heap.reserveArray((long) n * n, 2 * Integer.BYTES);
    List<ScalarNode> differences = new ArrayList<>(n * n);
    Tensor body = comparison.body();
    for (int k = 0; k < n * n; k++) {
      int mirror = k % n * n + k / n;
      boolean repeats =
          mirror < k
              && body.entry(k).equals(body.entry(mirror))
              && isSame(limit.entry(k), limit.entry(mirror));
      differences.add(
          repeats ? differences.get(mirror) : difference(body.entry(k), limit.entry(k)));
    }
    List<LinearForm> forms = formsOf(differences, origin.name());
    CanonicalForm.Entries entries = (i, j) -> forms.get(i * n + j);
    Symmetry.require(
        n,
        entries,
        assembly.tape,
        (i, j) ->
            new ModelException(
                "the sides of constraint '"
                    + origin.name()
                    + "' must be symmetric, but the entries "
                    + Shape.entryName("", comparison.shape().indexOf(j * n + i))
                    + " and "
                    + Shape.entryName("", comparison.shape().indexOf(i * n + j))
                    + " of their difference are not the same."
                    + Symmetry.ADVICE));
    assembly.addSemidefinite(
        n,
        origin,
        (i, j) -> Symmetry.mean(forms.get(i * n + j), forms.get(j * n + i), assembly.tape),
        (position, form) -> addRow(firstNumber + position, side, form));
  }

  private static boolean isSame(ScalarNode a, ScalarNode b) {
    return a.equals(b)
        || (a instanceof ScalarNode.Literal x
            && b instanceof ScalarNode.Literal y
            && x.value == y.value);
  }

  private static ScalarNode difference(ScalarNode a, ScalarNode b) {
    return b instanceof ScalarNode.Literal zero && zero.value == 0
        ? a
        : Scalars.binary(BinaryKind.SUBTRACT, a, b);
  }

  /** Entries that are the same node share their form, as most do in a large sparse matrix. */
  private List<LinearForm> formsOf(List<ScalarNode> entries, String name) {
    String use = "constraint '" + name + "' uses it";
    Demand demand = found -> "constraint '" + name + "' takes only linear entries.";
    linearizer.begin(entries);
    List<LinearForm> forms = new ArrayList<>();
    Map<ScalarNode, LinearForm> known = new HashMap<>();
    for (ScalarNode entry : entries) {
      Heap.watch(forms.size(), 0, "this constraint");
      forms.add(known.computeIfAbsent(entry, node -> linearizer.affine(node, demand, use)));
    }
    linearizer.end();
    return forms;
  }

  private void addRow(int owner, Side side, LinearForm form) {
    assembly.addRow(owner, side, form, form.constant.scaled(-1));
  }
}
