package org.resfas.internal.runner.simulate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.resfas.api.Grid;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/**
 * The phases that pass the perforations during transport. What enters a bore mixes, and leaves by
 * the surface and the other perforations in proportion to their flows.
 */
final class BoreFlows {
  /** Hears that more is injected into a cell than before. */
  interface Listener {
    void added(int cell, double water, double oil);
  }

  interface Outlet {
    void takes(int cell, double flux);
  }

  private final Grid grid;

  /** By cell: the surface volumes in a unit of what wells take. */
  private final double[] givesWater;

  private final double[] givesOil;

  private List<Bore> bores = List.of();
  private double[] fluxes = {};

  /** By perforation: the surface rates, positive for production. */
  double[] water = {};

  double[] oil = {};

  /** By well of the grid: the surface rate that is injected, or NaN if the well produces. */
  private final double[] supplies;

  BoreFlows(Grid grid) {
    this.grid = grid;

    givesWater = new double[grid.cellCount()];
    givesOil = new double[grid.cellCount()];
    supplies = new double[grid.wellCount()];
  }

  /** Takes the total fluxes of a pressure solve, and the surface rate of each injector. */
  void start(List<Bore> flowing, Result result, ToDoubleFunction<Bore> injection) {
    bores = flowing;
    fluxes = result.perforationFluxes();
    water = new double[fluxes.length];
    oil = new double[fluxes.length];

    WellControl.Mode[] modes = result.wellModes();
    for (Bore bore : bores) {

      boolean closed = bore.isStopped() || modes[bore.place()] == WellControl.Mode.STOPPED;
      supplies[bore.place()] =
          closed ? 0 : bore.target().injects() ? injection.applyAsDouble(bore) : Double.NaN;
    }
  }

  /** Names the reservoir volume that each perforation takes from its cell. */
  void forProducers(Outlet outlet) {
    for (int at = 0; at < fluxes.length; at++) {
      outlet.takes(grid.perforationCell(at), Math.max(0, fluxes[at]));
    }
  }

  /** Says what a unit of flow from a cell holds. */
  void produce(int cell, double unitWater, double unitOil) {
    givesWater[cell] = unitWater;
    givesOil[cell] = unitOil;
  }

  /** Mixes each bore anew, from what its cells now give. */
  void mix(Listener listener) {
    for (Bore bore : bores) {
      double supply = supplies[bore.place()];
      double inWater = Double.isNaN(supply) ? 0 : supply;
      double inOil = 0;
      double outflow = Double.isNaN(supply) ? Math.max(0, bore.sum(fluxes)) : 0;
      for (int at : bore.perforations()) {
        outflow += Math.max(0, -fluxes[at]);
      }
      for (int n = 0; n < bore.cells().length; n++) {
        int at = bore.perforations()[n];
        if (fluxes[at] > 0 && outflow > 0) {
          water[at] = fluxes[at] * givesWater[bore.cells()[n]];
          oil[at] = fluxes[at] * givesOil[bore.cells()[n]];
          inWater += water[at];
          inOil += oil[at];
        }
      }
      for (int n = 0; n < bore.cells().length; n++) {
        int at = bore.perforations()[n];
        if (fluxes[at] < 0) {
          inject(
              bore.cells()[n],
              at,
              -fluxes[at] / outflow * inWater,
              -fluxes[at] / outflow * inOil,
              listener);
        }
      }
    }
  }

  /** Scales all that a well's perforations pass. */
  void scale(Bore bore, double factor) {
    for (int at : bore.perforations()) {
      water[at] *= factor;
      oil[at] *= factor;
    }
  }

  /** Takes what the wells produce out of the cells' amounts. */
  void drain(double length, double[] cellWater, double[] cellOil) {
    for (int at = 0; at < water.length; at++) {
      cellWater[grid.perforationCell(at)] -= length * water[at];
      cellOil[grid.perforationCell(at)] -= length * oil[at];
    }
  }

  private void inject(int cell, int at, double newWater, double newOil, Listener listener) {
    listener.added(cell, newWater + water[at], newOil + oil[at]);

    water[at] = -newWater;
    oil[at] = -newOil;
  }
}
