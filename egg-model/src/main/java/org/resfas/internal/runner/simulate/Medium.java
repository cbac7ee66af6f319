package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.PermeabilityLaw;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Entry;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Reservoir;

/**
 * Rock and water together, as the plugin sees them.
 *
 * @param regions each cell's place in the rocks
 */
record Medium(Water water, Compaction[] rocks, int[] regions, double[] poreVolumes)
    implements Accumulation {
  /** The factor on transmissibility: rock multiplier times b / viscosity, over the reference. */
  private record Mobility(PermeabilityLaw rock, Expansion fluidity) implements PermeabilityLaw {
    @Override
    public double multiplier(double pressure) {
      return rock.multiplier(pressure) * fluidity.multiplier(pressure);
    }

    @Override
    public double derivative(double pressure) {
      return slopeOfProduct(rock, fluidity, pressure);
    }
  }

  static Medium of(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    Water water = Water.of(deck, reservoir.cells(), diagnostics);
    List<Compaction> rocks = rocks(deck, alpha, diagnostics);
    int[] regions = rockRegions(deck, reservoir.cells(), rocks.size(), diagnostics);
    return new Medium(water, rocks.toArray(Compaction[]::new), regions, reservoir.poreVolumes());
  }

  /**
   * Tables go by the array that ROCKOPTS names, but those of ROCKTAB by ROCKNUM if there is one.
   */
  private static int[] rockRegions(
      Deck deck, ActiveCells cells, int tables, Diagnostics diagnostics) {
    boolean tabulated = deck.has("ROCKTAB");
    boolean byRocknum = tabulated && (deck.arrays().has(Property.ROCKNUM) || tables == 1);
    Property array =
        deck.record("ROCKOPTS")
            .filter(items -> items.has(3) && items.word(3).matches("SATNUM|ROCKNUM"))
            .map(items -> Property.valueOf(items.word(3)))
            .orElse(Property.PVTNUM);
    if (!deck.has("ROCK", "ROCKTAB")) {
      return new int[cells.count()];
    }
    int[] regions = Tables.regions(deck, byRocknum ? Property.ROCKNUM : array, cells, tables);
    diagnostics.disputed(
        deck.location(),
        tabulated && !byRocknum ? Arrays.stream(regions).filter(region -> region > 0).count() : 0,
        "cells take their ROCKTAB by "
            + array
            + ", as in OPM Flow; without ROCKNUM, Eclipse may give them the first");
    return regions;
  }

  private static List<Compaction> rocks(Deck deck, double alpha, Diagnostics diagnostics) {
    refuseOthers(deck, "ROCKCOMP", diagnostics, "REVERS", ".*", "NO?", ".*", ".*");
    refuseOthers(
        deck, "ROCKOPTS", diagnostics, "PRESSURE", "NOSTORE", "PVTNUM|SATNUM|ROCKNUM", ".*");
    Optional<Entry> table = deck.last("ROCKTAB");
    if (table.isPresent()) {
      if (alpha != 0) {
        throw table
            .get()
            .location()
            .error("this table gives the stress sensitivity, so --alpha cannot be used");
      }
      deck.last("ROCK")
          .ifPresent(
              rock ->
                  diagnostics.unsupported(rock.location(), "ROCK beside ROCKTAB is not supported"));
      return Tables.of(deck, "ROCKTAB").stream().map(Compaction::ofTable).toList();
    }
    if (deck.last("ROCK").isPresent()) {
      return Tables.of(deck, "ROCK").stream()
          .map(rock -> Compaction.ofRock(rock, alpha, deck.units()))
          .toList();
    }
    if (alpha != 0) {
      throw deck.location().error("ROCK is missing, and --alpha needs its reference pressure");
    }
    return List.of(new Compaction(PermeabilityLaw.constant(), PermeabilityLaw.constant()));
  }

  /** Refuses the items of an options keyword that do not match their patterns. */
  private static void refuseOthers(
      Deck deck, String keyword, Diagnostics diagnostics, String... supported) {
    for (Items items : deck.records(keyword)) {
      for (int item = 1; item <= items.atMost(supported.length).size(); item++) {
        if (items.has(item) && !items.word(item).matches(supported[item - 1])) {
          diagnostics.unsupported(
              items.location(), items.word(item) + " as item " + item + " is not supported");
        }
      }
    }
  }

  /** Returns the laws, by region. Transmissibilities must include {@link #referenceMobility}. */
  List<? extends PermeabilityLaw> laws() {
    return Arrays.stream(rocks).map(rock -> new Mobility(rock.flow(), water.fluidity())).toList();
  }

  double referenceMobility() {
    return 1 / (water.volumeFactor() * water.viscosity());
  }

  @Override
  public double amount(int cell, double pressure) {
    return poreVolumes[cell]
        * rocks[regions[cell]].pores().multiplier(pressure)
        * water.surfaceVolume(pressure);
  }

  @Override
  public double derivative(int cell, double pressure) {
    return poreVolumes[cell]
        / water.volumeFactor()
        * slopeOfProduct(rocks[regions[cell]].pores(), water.shrinkage(), pressure);
  }

  /** Returns the surface volume of all water in place. */
  double inPlace(double[] pressures) {
    return IntStream.range(0, pressures.length)
        .mapToDouble(cell -> amount(cell, pressures[cell]))
        .sum();
  }

  /** Returns the mean pressure, weighted by pore volume. */
  double meanPressure(double[] pressures) {
    double weighted = 0;
    double total = 0;
    for (int cell = 0; cell < pressures.length; cell++) {
      weighted += poreVolumes[cell] * pressures[cell];
      total += poreVolumes[cell];
    }
    return weighted / total;
  }

  private static double slopeOfProduct(PermeabilityLaw f, Expansion g, double pressure) {
    return f.derivative(pressure) * g.multiplier(pressure)
        + f.multiplier(pressure) * g.derivative(pressure);
  }
}
