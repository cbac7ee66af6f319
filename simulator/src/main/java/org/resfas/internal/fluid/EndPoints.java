package org.resfas.internal.fluid;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Property;

/**
 * The end points of a table or of a cell, named after their arrays.
 *
 * @param swl connate water
 * @param swcr critical water: the most that does not flow
 * @param swu the most water
 * @param sowcr residual oil
 * @param krw the relative permeability of water at swu
 * @param krwr that of water at residual oil
 * @param kro that of oil at swl
 * @param krorw that of oil at critical water
 * @param pcw the capillary pressure at swl
 */
record EndPoints(
    double swl,
    double swcr,
    double swu,
    double sowcr,
    double krw,
    double krwr,
    double kro,
    double krorw,
    double pcw) {
  static EndPoints of(ToDoubleFunction<Property> array) {
    double[] v = Property.END_POINTS.stream().mapToDouble(array).toArray();
    return new EndPoints(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);
  }

  double get(Property array) {
    return new double[] {swl, swcr, swu, sowcr, krw, krwr, kro, krorw, pcw}
        [Property.END_POINTS.indexOf(array)];
  }

  ScaledCurve.Anchors water() {
    return new ScaledCurve.Anchors(swcr, 1 - sowcr, swu, krwr, krw);
  }

  ScaledCurve.Anchors oil() {
    return new ScaledCurve.Anchors(1 - sowcr, swcr, swl, krorw, kro);
  }

  /** Returns why a table cannot be scaled from its own end points to these, or null. */
  @Nullable String fault(EndPoints table) {
    if (Math.min(swl, Math.min(swcr, sowcr)) < 0 || swu > 1 + 1e-6) {
      return "SWL, SWCR, SWU and SOWCR must lie between 0 and 1, but are "
          + swl
          + ", "
          + swcr
          + ", "
          + swu
          + " and "
          + sowcr;
    }
    if (Math.max(swl, swcr) >= swu) {
      return "SWL and SWCR must be below SWU, but are " + swl + " and " + swcr + " against " + swu;
    }
    if (Math.max(swl, swcr) + sowcr >= 1) {
      return "SWL and SWCR must be below 1 - SOWCR for the phases to displace each other, but are "
          + swl
          + " and "
          + swcr
          + " with a SOWCR of "
          + sowcr;
    }
    if (Math.min(Math.min(krw, krwr), Math.min(kro, krorw)) <= 0) {
      return "KRW, KRWR, KRO and KRORW must be positive, but are "
          + krw
          + ", "
          + krwr
          + ", "
          + kro
          + " and "
          + krorw;
    }
    return pcw * table.pcw < 0 ? "PCW is " + pcw + ", but the table's has the other sign" : null;
  }
}
