package org.resfas.internal.adjoint;

import org.resfas.api.PermeabilityLaw;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.Pvt;
import org.resfas.internal.fluid.SaturationTable;

/** One phase in each cell, with derivatives by pressure (P) and by water saturation (S). */
final class CellTerms {
  /** What its faces read. The mobility gives surface volumes, and has the rock's factor. */
  static final int MOBILITY = 0;

  static final int MOBILITY_P = 1;
  static final int MOBILITY_S = 2;

  /** Its pressure less that of oil. */
  static final int OFFSET = 3;

  static final int OFFSET_S = 4;

  /** Its weight per depth, and its formation volume factor. */
  static final int GRADIENT = 5;

  static final int GRADIENT_P = 6;
  static final int VOLUME = 7;
  static final int WIDTH = 8;

  final double[] values;
  final double[] amounts;
  final double[] amountsP;
  final double[] amountsS;

  private final Medium medium;
  private final boolean isWater;

  CellTerms(Medium medium, boolean isWater) {
    this.medium = medium;
    this.isWater = isWater;
    int count = medium.poreVolumes().length;
    values = new double[WIDTH * count];
    amounts = new double[count];
    amountsP = new double[count];
    amountsS = new double[count];
  }

  void evaluate(int cell, double p, double s) {
    Material material = medium.at(cell);
    Pvt liquid = isWater ? material.water() : material.oil();
    int column = isWater ? SaturationTable.WATER : SaturationTable.OIL;
    SaturationTable table = medium.table(cell);
    int row = table.row(s);
    PermeabilityLaw rock = material.rock().flow();
    double stress = rock.multiplier(p);
    double fluidity = liquid.fluidity(p);
    double permeability = table.value(row, column, s);
    double b = liquid.shrinkage(p);
    double bP = liquid.shrinkageSlope(p);
    int at = WIDTH * cell;
    values[at + MOBILITY] = permeability * fluidity * stress;
    values[at + MOBILITY_P] =
        permeability * (liquid.fluiditySlope(p) * stress + fluidity * rock.derivative(p));
    values[at + MOBILITY_S] = table.slope(row, column, s) * fluidity * stress;
    values[at + OFFSET] = isWater ? -table.value(row, SaturationTable.CAPILLARY, s) : 0;
    values[at + OFFSET_S] = isWater ? -table.slope(row, SaturationTable.CAPILLARY, s) : 0;
    values[at + GRADIENT] = liquid.weight() * (b + bP * values[at + OFFSET]);
    values[at + GRADIENT_P] = liquid.weight() * bP;
    values[at + VOLUME] = 1 / b;

    double pores = medium.poreVolumes()[cell] * material.rock().pores().multiplier(p);
    double poresP = medium.poreVolumes()[cell] * material.rock().pores().derivative(p);
    double share = isWater ? s : 1 - s;
    amounts[cell] = pores * share * b;
    amountsP[cell] = share * (poresP * b + pores * bP);
    amountsS[cell] = isWater ? pores * b : -pores * b;
  }

  double volume(int cell) {
    return values[WIDTH * cell + VOLUME];
  }

  /** Returns the mobility for reservoir volumes. */
  double mobility(int cell) {
    return values[WIDTH * cell + MOBILITY] * values[WIDTH * cell + VOLUME];
  }
}
