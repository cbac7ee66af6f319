package org.resfas.internal.aquifer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.fluid.InitialState;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.Pvt;
import org.resfas.internal.grid.Reservoir;

/**
 * Reads AQUCT and AQUFETP. Their salinity and temperature act only under options that are refused.
 */
record AquiferReader(
    Deck deck,
    Reservoir reservoir,
    Medium medium,
    InitialState state,
    double[] depths,
    Diagnostics diagnostics) {
  /** Returns the aquifers of a deck, in the order of their numbers. */
  static List<Aquifer> read(
      Deck deck, Reservoir reservoir, Medium medium, InitialState state, Diagnostics diagnostics) {
    if (!deck.has("AQUCT", "AQUFETP", "AQUANCON")) {
      return List.of();
    }
    Map<Integer, Items> definitions = definitions(deck, diagnostics);
    Map<Integer, Connections> connections =
        Connections.read(deck, reservoir, definitions.keySet(), diagnostics);
    AquiferReader reader =
        new AquiferReader(deck, reservoir, medium, state, reservoir.depths(), diagnostics);
    return definitions.values().stream()
        .map(
            items ->
                reader.aquifer(items, connections.getOrDefault(items.integer(1), Connections.NONE)))
        .toList();
  }

  private static Map<Integer, Items> definitions(Deck deck, Diagnostics diagnostics) {
    Map<Integer, Items> definitions = new TreeMap<>();
    boolean started = false;
    for (Entry entry : deck.entries()) {
      started |= entry.keyword().equals("TSTEP") || entry.keyword().equals("DATES");
      if (started && List.of("AQUCT", "AQUFETP", "AQUANCON").contains(entry.keyword())) {
        diagnostics.unsupported(
            entry.location(), "changing aquifers during the run is not supported");
      } else if (entry.keyword().equals("AQUCT") || entry.keyword().equals("AQUFETP")) {
        for (Items items : entry.records()) {
          items.positive(1, "the aquifer's number");
          if (definitions.putIfAbsent(items.integer(1), items) != null) {
            diagnostics.unsupported(
                items.location(), "redefining aquifer " + items.integer(1) + " is not supported");
          }
        }
      }
    }
    return definitions;
  }

  private Aquifer aquifer(Items items, Connections connections) {
    int[] cells = connections.cells();
    if (cells.length == 0) {
      diagnostics.warn(
          items.location(),
          "AQUANCON connects aquifer " + items.integer(1) + " to no cell, so it yields no water");
    }
    boolean radial = items.location().keyword().equals("AQUCT");
    Pvt water = water(items, radial ? 10 : 7);
    double datum = items.number(2);
    double pressure = items.number(3, -1) >= 0 ? items.number(3) : equilibrium(datum, connections);
    return new Aquifer(
        items.integer(1),
        radial ? carterTracy(items, pressure, water) : fetkovich(items, pressure),
        connections,
        Arrays.stream(cells)
            .mapToDouble(cell -> water.gradient(pressure) * (depths[cell] - datum))
            .toArray());
  }

  private static Fetkovich fetkovich(Items items, double pressure) {
    return new Fetkovich(
        pressure,
        items.atMost(9).positive(4, "the volume") * items.positive(5, "the compressibility"),
        items.nonNegative(6, "the productivity index"));
  }

  private CarterTracy carterTracy(Items items, double pressure, Pvt water) {
    double radius = items.atMost(13).positive(7, "the inner radius");
    double storage =
        (items.has(5) ? items.positive(5, "the porosity") : 1)
            * items.positive(6, "the compressibility")
            * radius
            * radius
            * reservoir.units().volumePerCubedLength();
    double angle = Math.toRadians(items.has(9) ? items.positive(9, "the angle") : 360);
    double viscosity = water.shrinkage(pressure) / water.fluidity(pressure);
    return new CarterTracy(
        pressure,
        angle * items.positive(8, "the thickness") * storage,
        viscosity * storage / (items.positive(4, "the permeability") * reservoir.units().darcy()),
        influence(items));
  }

  /** Table 1 is built in, and those of AQUTAB follow it. An empty one repeats the one before. */
  private InfluenceTable influence(Items items) {
    List<Items> tables = deck.last("AQUTAB").map(Entry::records).orElse(List.of());
    int number = items.integer(11, 1);
    if (number < 1 || number > tables.size() + 1) {
      throw items.error(
          "there is no influence table "
              + number
              + " (item 11): table 1 is built in, and AQUTAB gives "
              + tables.size()
              + " more");
    }
    int place = number - 2;
    while (place > 0 && tables.get(place).size() == 0) {
      place--;
    }
    return number == 1 ? InfluenceTable.INFINITE : InfluenceTable.of(tables.get(place));
  }

  private Pvt water(Items items, int item) {
    int table = items.integer(item, 1);
    for (int cell = 0; cell < depths.length; cell++) {
      if (deck.arrays().value(Property.PVTNUM, reservoir.cells().index(cell)) == table) {
        return medium.at(cell).water();
      }
    }
    diagnostics.unsupported(
        items.location(),
        "a table of PVTW that no active cell has (item " + item + ") is not supported");
    return medium.at(0).water();
  }

  /** Returns the mean of the connected cells' water pressures at the datum, at which none flows. */
  private double equilibrium(double datum, Connections connections) {
    double mean = 0;
    for (int j = 0; j < connections.cells().length; j++) {
      int cell = connections.cells()[j];
      double pressure =
          state.pressures()[cell] - medium.table(cell).capillary(state.saturations()[cell]);
      double head = medium.at(cell).water().gradient(pressure) * (depths[cell] - datum);
      mean += connections.shares()[j] * (pressure - head);
    }
    return mean;
  }
}
