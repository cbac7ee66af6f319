package org.resfas.internal.runner.optimize;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.ScheduleText;
import org.resfas.simulator.Limit;
import org.resfas.simulator.ReservoirModel;

/**
 * Writes a deck's schedule under other controls: its own text, with WELTARG before each report step
 * at which they change, or at which the deck's keywords may have undone them.
 */
public record ScheduleFile(ScheduleText deck, ReservoirModel model, ControlSpace controls) {
  private static final double ROUNDING = 1e-11;

  /** Returns all that follows the keyword SCHEDULE. */
  public String text(double[] x) {
    double[] times = model.reportTimes();
    StringBuilder text = new StringBuilder();
    String standing = "";
    int report = 0;
    for (ScheduleText.Step step : deck.steps()) {
      text.append(step.keywords());
      standing = step.keywords().isEmpty() ? standing : "";
      // A step of no length is no report.
      if (report < times.length && step.end() >= times[report] * (1 - ROUNDING)) {
        String targets = injectors(report) + targets(report, x);
        report++;
        text.append(targets.equals(standing) ? "" : targets);
        standing = targets;
      }
      text.append(step.advance());
    }
    return text.append(deck.rest()).toString();
  }

  private String targets(int report, double[] x) {
    StringBuilder records = new StringBuilder();
    for (int i : controls.at(report)) {
      ControlSpace.Unknown unknown = controls.unknowns().get(i);
      Control control = unknown.control();
      records.append(record(control.well(), control.limit() + " " + item(unknown.limit(x[i]))));
    }
    return keyword("WELTARG", records);
  }

  /** OPM Flow's WELTARG changes an injector's rate only if WCONINJE has made that a limit. */
  private String injectors(int report) {
    Map<String, Map<Limit, Double>> widened = new LinkedHashMap<>();
    for (int i : controls.at(report)) {
      Control control = controls.unknowns().get(i).control();
      Map<Limit, Double> own = model.limits(control.well(), report);
      if (model.injects(control.well(), report) && !own.containsKey(control.limit())) {
        widened
            .computeIfAbsent(control.well(), well -> new EnumMap<>(own))
            .put(control.limit(), control.high());
      }
    }
    StringBuilder records = new StringBuilder();
    widened.forEach(
        (well, limits) ->
            records.append(
                record(
                    well,
                    String.join(
                        " ",
                        "WATER OPEN",
                        limits.containsKey(Limit.WRAT) ? "RATE" : "RESV",
                        item(limits.get(Limit.WRAT)),
                        item(limits.get(Limit.RESV)),
                        item(limits.get(Limit.BHP))))));
    return keyword("WCONINJE", records);
  }

  private static String keyword(String name, CharSequence records) {
    return records.isEmpty() ? "" : name + "\n" + records + "/\n";
  }

  private static String record(String well, String items) {
    return " '" + well + "' " + items + " /\n";
  }

  private static String item(@Nullable Double value) {
    return value == null ? "1*" : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
