package org.krylovqp.solver.cone;

import org.krylovqp.solver.linalg.Vectors;

/**
 * The closure of the points (x, y, z) with y·exp(x/y − shift) ≤ z and y > 0. A caller's cone has no
 * shift. It comes from scaling, and lets z have units of its own.
 */
public final class ExponentialCone extends ShiftedCone {
  private static final double[] CENTRE = {
    -0.8278383990656786, 0.8051020015847954, 1.290927709856958
  };

  /** Beyond this x/y, a ray of the boundary is an axis to the last digit. */
  private static final double STEEPEST = 1e17;

  private final double shift;

  public ExponentialCone(int from, double[] apex, double shift) {
    super(from, apex);
    this.shift = shift;
  }

  @Override
  public ShiftedCone at(int newFrom, double[] newApex) {
    return new ExponentialCone(newFrom, newApex, shift);
  }

  @Override
  double shape() {
    return shift;
  }

  @Override
  public void restrictScaling(double[] factors) {
    share(factors, from, from + 2);
  }

  @Override
  public ShiftedCone scaled(double[] factors) {
    double more = Math.log(factors[from + 1] / factors[from + 2]);
    return new ExponentialCone(from, Vectors.times(apex, slice(factors)), shift + more);
  }

  /** An error in x is a relative error in z once it is divided by y. */
  @Override
  public void shareSizes(double[] sizes) {
    sizes[from] = Math.max(sizes[from], sizes[from + 1]);
  }

  @Override
  void centre(double[] e) {
    Vectors.copy(CENTRE, e);
  }

  @Override
  public double[] interiorPoint() {
    double[] e = super.interiorPoint();
    e[0] += shift * e[1];
    return e;
  }

  @Override
  public Projection projection() {
    return new Nearest();
  }

  @Override
  public Barrier barrier() {
    return new Logarithmic();
  }

  /** ψ, which is positive inside the cone, or NaN. */
  private double margin(double x, double y, double z) {
    return y > 0 && z > 0 ? y * (Math.log(z / y) + shift) - x : Double.NaN;
  }

  /** A number that is positive inside the dual cone, or NaN. */
  private double dualMargin(double u, double v, double w) {
    return u < 0 && w > 0 ? 1 - v / u + Math.log(w / -u) - shift : Double.NaN;
  }

  /**
   * Friberg's (2023) equation. A point outside is a·(ρ, 1, e^ρ) on the boundary plus b·(1, 1 − ρ,
   * −e^−ρ) along its normal. Its x and y give a and b for any ρ, and its z gives ρ. A shift is
   * subtracted from ρ in every exponent.
   */
  private final class Nearest extends CurvedProjection {
    private double x;
    private double y;
    private double z;
    private double rho;

    Nearest() {
      super(ExponentialCone.this.from);
    }

    @Override
    public void project(double[] s) {
      x = s[0];
      y = s[1];
      z = s[2];
      if (margin(x, y, z) >= 0) {
        keep(s, 1, 1, 1);
      } else if (dualMargin(-x, -y, -z) >= 0) {
        keep(s, 0, 0, 0);
      } else if (x <= 0 && y <= 0) {
        keep(s, 1, 0, z > 0 ? 1 : 0);
      } else {
        projectOnCurve(s);
      }
    }

    private void projectOnCurve(double[] s) {
      // Between these limits, a and b are positive.
      double low = x > 0 ? Vectors.clamp(1 - y / x, -STEEPEST, STEEPEST) : -STEEPEST;
      double high = y > 0 ? Vectors.clamp(x / y, -STEEPEST, STEEPEST) : STEEPEST;
      rho = root(low, high, rho);
      double small = Math.exp(-Math.abs(rho - shift));
      double below = rho > shift ? small : 1;
      double above = rho > shift ? 1 : small;
      ray[0] = rho * below;
      ray[1] = below;
      ray[2] = above;
      normal[0] = above;
      normal[1] = (1 - rho) * above;
      normal[2] = -below;
      completeFrame();
      double a = Math.max(0, Vectors.dot(ray, s));
      double b = Math.max(0, Vectors.dot(normal, s));
      double across = tangent[0] - rho * tangent[1];
      bend(b * normal[0] * across * across / (a * ray[1]));
      for (int k = 0; k < 3; k++) {
        s[k] = a * ray[k];
      }
    }

    // (a·e^ρ − b·e^−ρ − z)·(ρ² − ρ + 1), times e^−|ρ| so that nothing overflows.
    @Override
    double value(double t) {
      double small = Math.exp(-Math.abs(t - shift));
      double up = t > shift ? 1 : small * small;
      double down = t > shift ? small * small : 1;
      double a = (t - 1) * x + y;
      double b = x - t * y;
      double value = a * up - b * down - z * (t * t - t + 1) * small;
      slope =
          (a + x) * up + (b + y) * down - z * (2 * t - 1) * small + (t > shift ? -value : value);
      return value;
    }
  }

  /** The barrier −log(y·log(z/y) − x) − log y − log z. */
  private final class Logarithmic extends AsymmetricBarrier {
    Logarithmic() {
      super(ExponentialCone.this, 1, 2, 1);
    }

    @Override
    void centre() {
      super.centre();
      s[0] += shift * s[1];
      z[1] -= shift * z[0];
    }

    @Override
    Term[] terms() {
      double[] gradient = {-1, Math.log(s[2] / s[1]) + shift - 1, s[1] / s[2]};
      return new Term[] {
        new Term(1, margin(s[0], s[1], s[2]), gradient, s[1]), logarithm(1, 1), logarithm(2, 1)
      };
    }

    @Override
    void findShadow() {
      double margin = dualMargin(z[0], z[1], z[2]);
      double p =
          new RootFinder() {
            @Override
            double value(double t) {
              slope = 1 + 1 / (1 + t);
              return t + Math.log1p(t) - margin;
            }
          }.root(0, margin, margin / 2);
      shadow[1] = -1 / (z[0] * p);
      shadow[2] = (1 + 1 / p) / z[2];
      shadow[0] = shadow[1] * (Math.log(shadow[2] / shadow[1]) + shift) + 1 / z[0];
    }

    @Override
    boolean isInside(double[] point) {
      return margin(point[0], point[1], point[2]) > 0;
    }

    @Override
    boolean isInsideDual(double[] point) {
      return dualMargin(point[0], point[1], point[2]) > 0;
    }
  }
}
