package org.resfas.internal.aquifer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.fluid.InitialState;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.grid.Reservoir;

/** The aquifers of a deck at one time. Immutable. */
public final class Aquifers {
  /**
   * What is reported of one aquifer: AAQR, AAQT and AAQP.
   *
   * @param rate the surface rate of water into the reservoir, over the last step
   */
  public record Status(int number, double rate, double total, double pressure) {}

  private final List<Aquifer> aquifers;
  private final Medium medium;
  private final int[] cells;
  private final double time;
  private final List<Status> statuses;

  private Aquifers(
      List<Aquifer> aquifers, Medium medium, int[] cells, double time, List<Status> statuses) {
    this.aquifers = aquifers;
    this.medium = medium;
    this.cells = cells;
    this.time = time;
    this.statuses = statuses;
  }

  /** Returns no aquifers. */
  public static Aquifers none(Medium medium) {
    return new Aquifers(List.of(), medium, new int[0], 0, List.of());
  }

  /** Returns the aquifers of a deck at the time 0. */
  public static Aquifers of(
      Deck deck, Reservoir reservoir, Medium medium, InitialState state, Diagnostics diagnostics) {
    List<Aquifer> aquifers = AquiferReader.read(deck, reservoir, medium, state, diagnostics);
    return new Aquifers(
        aquifers,
        medium,
        aquifers.stream().flatMapToInt(one -> Arrays.stream(one.connections().cells())).toArray(),
        0,
        aquifers.stream()
            .map(one -> new Status(one.number(), 0, 0, one.model().pressure(0)))
            .toList());
  }

  /** Returns the cell of each connection. No cell has two, and they never change. */
  public int[] cells() {
    return cells;
  }

  /** Returns the water that all of them have given. */
  public double total() {
    return statuses.stream().mapToDouble(Status::total).sum();
  }

  /** Returns the status of each aquifer, in the order of their numbers. */
  public List<Status> statuses() {
    return statuses;
  }

  /**
   * Returns the influx over the next step. The cells' water saturations give capillary pressures.
   */
  public Influx step(double length, double[] saturations) {
    double[] conductances = new double[cells.length];
    double[] pressures = new double[cells.length];
    int j = 0;
    for (int n = 0; n < aquifers.size(); n++) {
      Aquifer aquifer = aquifers.get(n);
      InfluxModel.Response response = aquifer.model().over(time, length, statuses.get(n).total);
      for (int own = 0; own < aquifer.heads().length; own++, j++) {
        conductances[j] = aquifer.connections().shares()[own] * response.conductance();
        pressures[j] =
            response.pressure()
                + aquifer.heads()[own]
                + medium.table(cells[j]).capillary(saturations[cells[j]]);
      }
    }
    return new Influx(this, length, cells, conductances, pressures);
  }

  /** Returns the aquifers after a step with some rate through each connection. */
  Aquifers after(double length, double[] rates) {
    List<Status> next = new ArrayList<>();
    int first = 0;
    for (int n = 0; n < aquifers.size(); n++) {
      Aquifer aquifer = aquifers.get(n);
      double rate = Arrays.stream(rates, first, first + aquifer.heads().length).sum();
      double total = statuses.get(n).total + rate * length;
      next.add(new Status(aquifer.number(), rate, total, aquifer.model().pressure(total)));
      first += aquifer.heads().length;
    }
    return new Aquifers(aquifers, medium, cells, time + length, List.copyOf(next));
  }
}
