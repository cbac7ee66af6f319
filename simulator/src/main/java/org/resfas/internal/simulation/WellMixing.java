package org.resfas.internal.simulation;

import java.util.List;
import org.resfas.api.Grid;
import org.resfas.internal.transport.CellFluids;
import org.resfas.internal.transport.WellExchange;

/**
 * The phases that pass the perforations during transport. What enters a wellbore mixes, and leaves
 * by the surface and the other perforations in proportion to their flows.
 */
final class WellMixing implements WellExchange {
  private final Grid grid;
  private final CellFluids fluids;

  /** By cell: the surface volumes in a unit of what wells take. */
  private final double[] givesWater;

  private final double[] givesOil;

  private List<WellModel> wells = List.of();
  private double[] fluxes = {};

  /** By perforation: the surface rates, positive for production. */
  double[] water = {};

  double[] oil = {};

  WellMixing(Grid grid, CellFluids fluids) {
    this.grid = grid;
    this.fluids = fluids;
    givesWater = new double[grid.cellCount()];
    givesOil = new double[grid.cellCount()];
  }

  /** Takes the reservoir volume that each perforation passes. */
  void start(List<WellModel> flowing, double[] perforationFluxes) {
    wells = flowing;
    fluxes = perforationFluxes;
    water = new double[fluxes.length];
    oil = new double[fluxes.length];
  }

  @Override
  public void forProducers(Outlet outlet) {
    for (int at = 0; at < fluxes.length; at++) {
      outlet.takes(grid.perforationCell(at), Math.max(0, fluxes[at]));
    }
  }

  @Override
  public void produce(int cell, double unitWater, double unitOil) {
    givesWater[cell] = unitWater;
    givesOil[cell] = unitOil;
  }

  @Override
  public void mix(Inlet inlet) {
    for (WellModel well : wells) {
      mix(well, inlet);
    }
  }

  private void mix(WellModel well, Inlet inlet) {
    Wellbore wellbore = well.wellbore;
    double backflow = 0;
    double asWater = 0;
    for (int at : wellbore.perforations()) {
      backflow += Math.max(0, -fluxes[at]);
      asWater += Math.max(0, -fluxes[at]) * fluids.waterB[grid.perforationCell(at)];
    }
    boolean injects = wellbore.target().injects();
    double outflow = backflow + (injects ? 0 : well.flow());
    if (outflow == 0) {
      return;
    }
    double inWater = injects ? well.flow() * asWater / backflow : 0;
    double inOil = 0;
    for (int at : wellbore.perforations()) {
      if (fluxes[at] > 0) {
        water[at] = fluxes[at] * givesWater[grid.perforationCell(at)];
        oil[at] = fluxes[at] * givesOil[grid.perforationCell(at)];
        inWater += water[at];
        inOil += oil[at];
      }
    }
    for (int at : wellbore.perforations()) {
      if (fluxes[at] < 0) {
        double newWater = fluxes[at] / outflow * inWater;
        double newOil = fluxes[at] / outflow * inOil;
        inlet.added(grid.perforationCell(at), water[at] - newWater, oil[at] - newOil);
        water[at] = newWater;
        oil[at] = newOil;
      }
    }
  }

  /** Returns what a unit of a well's net flow is at the surface. */
  Mixture stream(WellModel well) {
    Wellbore wellbore = well.wellbore;
    double perFlow = wellbore.direction() / well.flow();
    return new Mixture(
        perFlow * wellbore.sum(water),
        wellbore.target().injects() ? 0 : perFlow * wellbore.sum(oil));
  }

  /** Scales a well's rates at the surface, and leaves its crossflow as it is. */
  void scale(Wellbore wellbore, double factor) {
    for (double[] rates : List.of(water, oil)) {
      double forward = 0;
      for (int at : wellbore.perforations()) {
        forward += rates[at] * wellbore.direction() > 0 ? rates[at] : 0;
      }
      double growth = (factor - 1) * wellbore.sum(rates) / forward;
      for (int at : wellbore.perforations()) {
        rates[at] += rates[at] * wellbore.direction() > 0 ? growth * rates[at] : 0;
      }
    }
  }

  /** Takes what the wells produce out of the cells' amounts. */
  void drain(double length, double[] cellWater, double[] cellOil) {
    for (int at = 0; at < water.length; at++) {
      cellWater[grid.perforationCell(at)] -= length * water[at];
      cellOil[grid.perforationCell(at)] -= length * oil[at];
    }
  }
}
