package org.resfas.internal.summary;

import static org.resfas.internal.fluid.SaturationTable.OIL;
import static org.resfas.internal.fluid.SaturationTable.WATER;
import static org.resfas.internal.summary.Unit.GAS;
import static org.resfas.internal.summary.Unit.GAS_PER_LIQUID;
import static org.resfas.internal.summary.Unit.LIQUID;
import static org.resfas.internal.summary.Unit.LIQUID_PER_GAS;
import static org.resfas.internal.summary.Unit.NONE;
import static org.resfas.internal.summary.Unit.PRESSURE;
import static org.resfas.internal.summary.Unit.RESERVOIR;
import static org.resfas.internal.summary.Unit.TIME;
import static org.resfas.internal.summary.Unit.VISCOSITY;
import static org.resfas.internal.summary.Unit.YEARS;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.resfas.internal.aquifer.Aquifers;

/**
 * The table of all vectors, with the meanings that OPM Flow gives them. A row has the initials of
 * the subjects that it holds for, and the rest of its keywords: "F W", "OPR" gives FOPR and WOPR.
 */
final class Quantities {
  private static final double SECONDS_PER_YEAR = 365.25 * 86_400;

  /** Gives oil's weight to a mean where there is any, and that of the pores elsewhere. */
  private static final double TRACE = 1e-12;

  private static final Map<String, Quantity> TABLE = new HashMap<>();

  static {
    value("", "TIME", TIME, at -> at.step.time());
    value("", "TIMESTEP", TIME, at -> at.step.length());
    value("", "YEARS", YEARS, at -> at.seconds() / SECONDS_PER_YEAR);
    value("", "DAY", NONE, at -> at.date().getDayOfMonth());
    value("", "MONTH", NONE, at -> at.date().getMonthValue());
    value("", "YEAR", NONE, at -> at.date().getYear());

    // A ? stands for R in the rate and for T in the total.
    flow("F G W R", "OP? OP?F", LIQUID, at -> Quantities::oil);
    flow("F G W R", "WP?", LIQUID, at -> Quantities::water);
    flow("F G W R", "WI?", LIQUID, at -> Quantities::injection);
    flow("F G W", "LP?", LIQUID, at -> flow -> oil(flow) + water(flow));
    flow("F G W", "VP?", RESERVOIR, at -> f -> at.voidage(f.well(), water(f), oil(f)));
    flow("F G W", "VI? WVI?", RESERVOIR, at -> f -> at.voidage(f.well(), injection(f), 0));
    flow("F G W", "OP?H", LIQUID, at -> Quantities::observedOil);
    flow("F G W", "WP?H", LIQUID, at -> Outflow::observedWaterProduction);
    flow("F G W", "LP?H", LIQUID, at -> f -> observedOil(f) + f.observedWaterProduction());
    flow("F G W", "WI?H", LIQUID, at -> Outflow::observedInjection);
    // The run sums these three itself, and its mass balance has the same bits.
    value("F", "OPT", LIQUID, at -> at.step.totals().oilProduced());
    value("F", "WPT", LIQUID, at -> at.step.totals().waterProduced());
    value("F", "WIT", LIQUID, at -> at.step.totals().waterInjected());
    value("F G W", "WCT", NONE, at -> cut(at, Quantities::water, Quantities::oil));
    value(
        "F G W",
        "WCTH",
        NONE,
        at -> cut(at, Outflow::observedWaterProduction, Quantities::observedOil));

    value("W", "BHP", PRESSURE, at -> at.overWells(Outflow::pressure));
    value("W", "BHPH", PRESSURE, at -> at.overWells(flow -> flow.history().pressure()));
    value("W", "EFF EFFG", NONE, at -> at.meanRate(flow -> flow.isShut() ? 0 : 1));
    value("W", "STAT", NONE, at -> at.overWells(Outflow::status));
    value("F G", "MWPR", NONE, at -> at.count(flow -> !flow.injects() && flow.flows()));
    value("F G", "MWIN", NONE, at -> at.count(flow -> flow.injects() && flow.flows()));
    value("F G", "MWPT", NONE, at -> at.count(flow -> !flow.injects()));
    value("F G", "MWIT", NONE, at -> at.count(Outflow::injects));

    value("F", "PR PRH", PRESSURE, at -> at.step.pressure());
    ofCells(
        "R",
        "PR PRH",
        PRESSURE,
        at -> at.mean(at::pressure, c -> at.oilVolume(c) + TRACE * at.poreVolume(c)));
    ofCells("F R", "PRP", PRESSURE, at -> at.mean(at::pressure, at::poreVolume));
    ofCells("B", "PR", PRESSURE, at -> at.inBlock(at::pressure));
    ofCells("B", "WPC", PRESSURE, at -> at.inBlock(at::capillaryPressure));
    ofCells("B", "WPR", PRESSURE, at -> at.inBlock(c -> at.pressure(c) - at.capillaryPressure(c)));
    ofCells("B", "WKR KRW", NONE, at -> at.inBlock(c -> at.relativePermeability(c, WATER)));
    ofCells("B", "OKR KRO", NONE, at -> at.inBlock(c -> at.relativePermeability(c, OIL)));
    ofCells(
        "B",
        "WVIS VWAT",
        VISCOSITY,
        at -> at.inBlock(c -> at.viscosity(c, at.medium.at(c).water())));
    ofCells(
        "B", "OVIS VOIL", VISCOSITY, at -> at.inBlock(c -> at.viscosity(c, at.medium.at(c).oil())));
    ofCells("F R B", "WSAT SWAT", NONE, at -> at.mean(at::saturation, at::poreVolume));
    ofCells("F R B", "OSAT SOIL", NONE, at -> at.mean(c -> 1 - at.saturation(c), at::poreVolume));
    ofCells("F R B", "OIP OIPL", LIQUID, at -> at.overCells(c -> at.state().oil()[c]));
    ofCells("F R B", "WIP", LIQUID, at -> at.overCells(c -> at.state().water()[c]));
    ofCells("F R B", "RPV", RESERVOIR, at -> at.overCells(at::poreVolume));
    ofCells("F R B", "OPV HPV OIPR", RESERVOIR, at -> at.overCells(at::oilVolume));
    ofCells(
        "F R B",
        "WPV WIPR",
        RESERVOIR,
        at -> at.overCells(c -> at.poreVolume(c) * at.saturation(c)));
    ofCells("F R", "OE", NONE, Quantities::recovery);

    value("F A", "AQR", LIQUID.rate(), at -> at.overAquifers(Aquifers.Status::rate));
    value("F A", "AQT", LIQUID, at -> at.overAquifers(Aquifers.Status::total));
    value("A", "AQP", PRESSURE, at -> at.overAquifers(Aquifers.Status::pressure));

    // There is no gas and no tubing, and no oil is injected.
    flow("F G W R", "GP? GI? GP?F GP?S GP?H GI?H GS? GC? GLI?", GAS, at -> flow -> 0);
    flow("F G W R", "OI? OI?H OP?S", LIQUID, at -> flow -> 0);
    value("F G W", "GOR GORH GLR GLRH", GAS_PER_LIQUID, at -> 0);
    value("F G W", "WGR WGRH OGR OGRH", LIQUID_PER_GAS, at -> 0);
    value("F R B", "GIP GIPL GIPG", GAS, at -> 0);
    value("F R B", "OIPG", LIQUID, at -> 0);
    value("F R B", "GSAT SGAS", NONE, at -> 0);
    value("W", "THP THPH", PRESSURE, at -> 0);
  }

  private Quantities() {}

  static Optional<Quantity> find(String keyword) {
    return Optional.ofNullable(TABLE.get(keyword));
  }

  private static void value(
      String subjects, String names, Unit unit, ToDoubleFunction<Sample> formula) {
    put(subjects, names, new Quantity(unit, Quantity.Form.VALUE, formula));
  }

  private static void ofCells(
      String subjects, String names, Unit unit, ToDoubleFunction<Sample> formula) {
    put(subjects, names, new Quantity(unit, Quantity.Form.OF_CELLS, formula));
  }

  /** Adds the rate and the total of something that passes the wells. */
  private static void flow(
      String subjects, String names, Unit unit, Function<Sample, ToDoubleFunction<Outflow>> rate) {
    value(subjects, names.replace('?', 'R'), unit.rate(), at -> at.rate(rate.apply(at)));
    put(
        subjects,
        names.replace('?', 'T'),
        new Quantity(unit, Quantity.Form.CUMULATIVE, at -> at.meanRate(rate.apply(at))));
  }

  private static void put(String subjects, String names, Quantity quantity) {
    for (String initial : subjects.split(" ", -1)) {
      for (String name : names.split(" ", -1)) {
        TABLE.put(initial + name, quantity);
      }
    }
  }

  private static double oil(Outflow flow) {
    return Math.max(0, flow.oil());
  }

  private static double water(Outflow flow) {
    return Math.max(0, flow.water());
  }

  private static double injection(Outflow flow) {
    return Math.max(0, -flow.water());
  }

  private static double observedOil(Outflow flow) {
    return flow.history().oil();
  }

  private static double cut(
      Sample at, ToDoubleFunction<Outflow> water, ToDoubleFunction<Outflow> oil) {
    double part = at.rate(water);
    return part > 0 ? part / (part + at.rate(oil)) : 0;
  }

  /** Returns the share of the initial oil that is gone. */
  private static double recovery(Sample at) {
    double initial = at.overCells(cell -> at.simulator.initial().oil()[cell]);
    return initial > 0 ? 1 - at.overCells(cell -> at.state().oil()[cell]) / initial : 0;
  }
}
