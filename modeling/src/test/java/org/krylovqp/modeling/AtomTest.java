package org.krylovqp.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.krylovqp.modeling.Functions.abs;
import static org.krylovqp.modeling.Functions.max;
import static org.krylovqp.modeling.Functions.min;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krylovqp.modeling.algebra.Reductions;
import org.krylovqp.modeling.atom.Abs;
import org.krylovqp.modeling.atom.ArrayFunction;
import org.krylovqp.modeling.atom.Atom;
import org.krylovqp.modeling.atom.BinaryFunction;
import org.krylovqp.modeling.atom.CanonicalForm;
import org.krylovqp.modeling.atom.Curvature;
import org.krylovqp.modeling.atom.Domain;
import org.krylovqp.modeling.atom.Elementary;
import org.krylovqp.modeling.atom.Entropy;
import org.krylovqp.modeling.atom.Exp;
import org.krylovqp.modeling.atom.GeoMean;
import org.krylovqp.modeling.atom.Huber;
import org.krylovqp.modeling.atom.Log;
import org.krylovqp.modeling.atom.LogSumExp;
import org.krylovqp.modeling.atom.Logistic;
import org.krylovqp.modeling.atom.Max;
import org.krylovqp.modeling.atom.Min;
import org.krylovqp.modeling.atom.Monotonicity;
import org.krylovqp.modeling.atom.Norm;
import org.krylovqp.modeling.atom.NormInf;
import org.krylovqp.modeling.atom.Pos;
import org.krylovqp.modeling.atom.Power;
import org.krylovqp.modeling.atom.RelativeEntropy;
import org.krylovqp.modeling.atom.Sign;
import org.krylovqp.modeling.atom.Sqrt;
import org.krylovqp.modeling.atom.Square;
import org.krylovqp.modeling.atom.UnaryFunction;

/** Holds atoms to what they state, and the compiler to knowing them by that alone. */
class AtomTest {
  /** An atom that the compiler has never heard of: min(-x, 1), concave and decreasing. */
  private record Capped() implements Atom.PiecewiseLinear, UnaryFunction {
    @Override
    public String symbol() {
      return "capped";
    }

    @Override
    public double value(double x) {
      return Math.min(-x, 1);
    }

    @Override
    public double slope(double x) {
      return x > -1 ? -1 : 0;
    }

    @Override
    public Sign sign(List<Sign> arguments) {
      return Sign.UNKNOWN;
    }

    @Override
    public Curvature curvature() {
      return Curvature.CONCAVE;
    }

    @Override
    public Monotonicity monotonicity(int argument) {
      return Monotonicity.DECREASING;
    }

    @Override
    public void canonicalize(CanonicalForm.Pieces form) {
      form.addPiece(form.argument(0).times(-1));
      form.addPiece(form.constant(1));
    }
  }

  static List<Atom> atoms() {
    return List.of(
        new Abs(),
        new Pos(),
        new Max(),
        new Min(),
        new NormInf(),
        new Square(),
        new Huber(),
        new Exp(),
        new Log(),
        new Sqrt(),
        new Entropy(),
        new RelativeEntropy(),
        new Logistic(),
        new LogSumExp(),
        new Norm(2),
        new Norm(3.5),
        new Power(4),
        new Power(1.5),
        new Power(0.3),
        new Power(-0.5),
        new GeoMean(List.of(1.0, 3.0)),
        new Capped());
  }

  /** The atom as a function of its first argument, with 0.7 as any other. */
  private static Expression call(Atom atom, Expression x) {
    Expression other = Expression.of(0.7);
    if (atom instanceof UnaryFunction unary) {
      return x.map(unary);
    } else if (atom instanceof BinaryFunction binary) {
      return x.combine(binary, other);
    }
    return new Expression(
        Reductions.reduce((ArrayFunction) atom, VectorExpression.of(List.of(x, other)).tensor));
  }

  private static boolean takesNegative(Atom atom) {
    return !(atom instanceof Atom.Conic conic) || conic.domain(0) == Domain.ANY;
  }

  private static double value(Atom atom, double x) {
    return new Model().evaluate(call(atom, Expression.of(x))).get();
  }

  @ParameterizedTest
  @MethodSource("atoms")
  void theStatedPropertiesAreThoseOfTheValue(Atom atom) {
    int curvature = atom.curvature().sign;
    for (int k = takesNegative(atom) ? -12 : 2; k <= 12; k++) {
      double x = k / 4.0;
      double here = value(atom, x);
      double next = value(atom, x + 0.25);
      assertThat(curvature * (value(atom, x - 0.25) + next - 2 * here)).isGreaterThan(-1e-12);
      Sign sign = atom.sign(List.of(Sign.of(x), Sign.NONNEGATIVE));
      assertThat(here).isBetween(sign.isNonnegative() ? 0 : -1e9, sign.isNonpositive() ? 0 : 1e9);
      int slope =
          switch (atom.monotonicity(0)) {
            case INCREASING -> 1;
            case DECREASING -> -1;
            case BY_MAGNITUDE -> x >= 0 ? curvature : -curvature;
            case NONE, CONSTANT -> 0;
          };
      assertThat(slope * (next - here) + 0.0).isNotNegative();
    }
  }

  @ParameterizedTest
  @MethodSource("atoms")
  void theCanonicalFormHasTheAtomsValue(Atom atom) {
    for (double at :
        takesNegative(atom) ? new double[] {-3, -0.5, 0, 0.4, 1} : new double[] {0.4, 2}) {
      Model model = new Model();
      Variable x = model.variable("x").between(at, at);
      model.minimize(call(atom, x.times(2).plus(0.1)).times(atom.curvature().sign));
      Solution solution = model.solve();
      assertThat(
              atom.curvature().sign
                  * Canonical.objectiveAt(solution.compiled(), solution.result().x()))
          .isCloseTo(
              value(atom, 2 * at + 0.1), within(1e-4 * (1 + Math.abs(value(atom, 2 * at + 0.1)))));
    }
  }

  @Test
  void compositionFollowsCurvatureMonotonicityAndSign() {
    Model model = new Model();
    Variable x = model.variable("x").between(2, 5);
    model.maximize(abs(x).map(new Capped()));
    assertThat(model.solve().objective()).isCloseTo(-2, within(1e-5));
    model.minimize(max(abs(x), x.minus(9)).squared());
    assertThat(model.solve().objective()).isCloseTo(4, within(1e-4));

    model.maximize(min(x, 3).map(new Capped()));
    assertThatThrownBy(model::compile)
        .hasMessageContaining("min(x, 3) is concave, but the function around it");
    model.minimize(x.map(new Capped()));
    assertThatThrownBy(model::compile)
        .hasMessageContaining("capped(x) is concave, but the objective");
    model.minimize(max(x.minus(3), x.minus(9)).squared());
    assertThatThrownBy(model::compile).hasMessageContaining("may not be convex");
  }

  @Test
  void aFunctionThatIsNoAtomIsRefused() {
    Model model = new Model();
    Variable x = model.variable("x");
    for (Elementary function : Elementary.values()) {
      assertThatThrownBy(() -> model.minimize(x.map(function)))
          .hasMessageContaining(function.symbol() + " works on data only");
    }
  }
}
