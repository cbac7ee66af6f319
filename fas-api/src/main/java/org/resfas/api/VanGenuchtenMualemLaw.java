package org.resfas.api;

/**
 * See {@link PermeabilityLaw#vanGenuchtenMualem}. With y = (-alpha p)^n the saturation is (1 +
 * y)^-m, and k = sqrt(saturation) (1 - (1 + 1/y)^-m)^2.
 */
record VanGenuchtenMualemLaw(double alpha, double n) implements PermeabilityLaw {
  VanGenuchtenMualemLaw {
    Require.positive(alpha, "van Genuchten's alpha");
    Require.that(n > 1 && Double.isFinite(n), "van Genuchten's n must exceed 1, but is " + n);
  }

  @Override
  public double multiplier(double pressure) {
    if (pressure >= 0) {
      return 1;
    }
    double y = Math.pow(-alpha * pressure, n);
    double pores = pores(y);
    return Math.pow(1 + y, -m() / 2) * pores * pores;
  }

  @Override
  public double derivative(double pressure) {
    if (pressure >= 0) {
      return 0;
    }
    double y = Math.pow(-alpha * pressure, n);
    double pores = pores(y);
    if (pores == 0) {
      return 0;
    }
    return -multiplier(pressure) * m() * n * (y / 2 + 2 * (1 - pores) / pores) / (1 + y) / pressure;
  }

  // Written so that it keeps its digits in dry soil, where the power is nearly 1.
  private double pores(double y) {
    return -Math.expm1(-m() * Math.log1p(1 / y));
  }

  private double m() {
    return 1 - 1 / n;
  }
}
