package org.resfas.internal.fluid;

import java.util.stream.IntStream;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;

/**
 * Which phases a deck has. It may declare GAS beside oil and water, as long as there is none at the
 * start and none is injected. None can come out of solution, since DISGAS and its kin are refused.
 */
public final class Phases {
  private Phases() {}

  /** Refuses a deck whose phases cannot be simulated. */
  public static void check(Deck deck, Diagnostics diagnostics) {
    diagnostics.pointToFlow();
    if (deck.has("OIL") && !deck.has("WATER")) {
      diagnostics.refuse(deck.location(), "the deck has OIL but no WATER");
    }
    if (!deck.has("OIL")) {
      deck.last("SWOF", "SOF2", "SOF3", "PVDO", "PVCDO")
          .ifPresent(table -> checkUndeclaredOil(deck, table.location(), diagnostics));
    }
    deck.last("GAS").ifPresent(gas -> checkDeclaredGas(deck, gas.location(), diagnostics));
  }

  private static void checkUndeclaredOil(Deck deck, Location table, Diagnostics diagnostics) {
    if (deck.has("WATER")) {
      diagnostics.warn(table, "the deck does not declare OIL, so it runs as water alone");
    } else {
      throw table.error(
          "the deck describes oil, but declares no phase: add OIL and WATER for a flood, or WATER for water alone");
    }
  }

  private static void checkDeclaredGas(Deck deck, Location gas, Diagnostics diagnostics) {
    Entry tables = deck.last("SGOF", "SGFN", "SLGOF").orElse(null);
    if (!deck.has("OIL")) {
      refuseGas(gas, "the deck declares it without OIL", diagnostics);
    } else if (tables == null) {
      refuseGas(
          gas,
          "the deck declares it, and no SGOF, SGFN or SLGOF shows that none is connate",
          diagnostics);
    } else if (Tables.of(deck, tables.keyword()).stream().anyMatch(Phases::retainsGas)) {
      refuseGas(
          tables.location(),
          "a table has connate gas, or draws gas below its contact",
          diagnostics);
    }
    // It would count in a target of RESV.
    deck.records("WCONHIST").stream()
        .filter(well -> well.number(6, 0) > 0)
        .forEach(
            well -> refuseGas(well.location(), "a well has produced some (item 6)", diagnostics));
  }

  private static boolean retainsGas(Items table) {
    String keyword = table.location().keyword();
    int columns = keyword.equals("SGFN") ? 3 : 4;
    Curve capillary = Curve.of(table, columns, columns);
    double[] knots = capillary.knots();
    double leastGas = keyword.equals("SLGOF") ? 1 - knots[knots.length - 1] : knots[0];
    return leastGas > 0 || capillary.least() < 0;
  }

  /** Refuses a flood that starts with gas in any cell. */
  static void checkInitialGas(
      Deck deck, Reservoir reservoir, Medium medium, Diagnostics diagnostics) {
    ActiveCells cells = reservoir.cells();
    refuseAny(deck.arrays(), Property.SGL, cells, diagnostics);
    if (!deck.has("GAS")) {
      return;
    }
    if (deck.has("EQUIL")) {
      Equilibration equilibration = new Equilibration(deck, reservoir, medium);
      IntStream.range(0, cells.count())
          .filter(cell -> equilibration.at(cell).hasGasAt(equilibration.slices(cell)[0]))
          .limit(1)
          .forEach(
              cell ->
                  refuseGas(
                      equilibration.at(cell).location(),
                      "the gas-oil contact lies below the datum or in the grid (item 5), or has a capillary pressure (item 6)",
                      diagnostics));
    } else if (deck.arrays().has(Property.SGAS)) {
      refuseAny(deck.arrays(), Property.SGAS, cells, diagnostics);
    } else {
      refuseGas(
          deck.location(),
          "the deck declares it, and no SGAS shows that there is none",
          diagnostics);
    }
  }

  private static void refuseAny(
      CellArrays arrays, Property gas, ActiveCells cells, Diagnostics diagnostics) {
    if (arrays.has(gas)) {
      IntStream.range(0, cells.count())
          .map(cells::index)
          .filter(index -> arrays.required(gas, index) > 0)
          .limit(1)
          .forEach(
              index ->
                  refuseGas(
                      arrays.location(gas),
                      gas + " is positive in cell " + cells.dimensions().describe(index),
                      diagnostics));
    }
  }

  private static void refuseGas(Location where, String reason, Diagnostics diagnostics) {
    diagnostics.refuse(
        where,
        "simulate runs no gas, but "
            + reason
            + ". The commands grid, solve and compare run on this deck as it is");
  }
}
