package org.resfas.internal.runner.eclipse;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.resfas.internal.runner.deck.Dimensions;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.simulate.History;
import org.resfas.internal.runner.simulate.Simulator;

/** The SMSPEC file, which names the curves, and the UNSMRY file with their values. */
record SummaryFiles(Simulator simulator, History history) {
  private static final String NO_WELL = ":+:+:+:+";

  void writeSpecification(ArrayWriter out) throws IOException {
    Units units = simulator.reservoir().units();
    Dimensions grid = simulator.reservoir().cells().dimensions();
    int count = history.curves().size() + 1;
    out.integers("INTEHEAD", EclipseCase.code(units), EclipseCase.BLACK_OIL);
    out.words("RESTART", Collections.nCopies(9, ""));
    out.integers("DIMENS", count, grid.nx(), grid.ny(), grid.nz(), 0, 0);
    out.words("KEYWORDS", withTime("TIME", curve -> curve.quantity().name()));
    List<String> wells =
        withTime(NO_WELL, curve -> curve.wellName().isEmpty() ? NO_WELL : curve.wellName());
    out.words(ArrayWriter.width(wells) > ArrayWriter.WORD ? "NAMES" : "WGNAMES", wells);
    out.integers("NUMS", new int[count]);
    out.words(
        "UNITS",
        withTime(
            units.timeName().toUpperCase(Locale.ROOT), curve -> unit(curve.quantity(), units)));
    LocalDateTime start = simulator.start();
    out.integers(
        "STARTDAT",
        start.getDayOfMonth(),
        start.getMonthValue(),
        start.getYear(),
        start.getHour(),
        start.getMinute(),
        1_000_000 * start.getSecond());
  }

  void writeValues(ArrayWriter out) throws IOException {
    for (int step = 0; step < history.reports().size(); step++) {
      History.Report report = history.reports().get(step);
      out.integers("SEQHDR", step + 1);
      out.integers("MINISTEP", step);
      out.reals(
          "PARAMS",
          DoubleStream.concat(
                  DoubleStream.of(report.time()),
                  history.curves().stream().mapToDouble(curve -> curve.at(report)))
              .toArray());
    }
  }

  private List<String> withTime(String first, Function<History.Curve, String> word) {
    return Stream.concat(Stream.of(first), history.curves().stream().map(word)).toList();
  }

  private static String unit(History.Quantity quantity, Units units) {
    String name =
        switch (quantity) {
          case FOPT, FWPT, FWIT -> units.surfaceVolumeName();
          case FPR, WBHP -> units.pressureName().replace("bar", "barsa").replace("atm", "atma");
          case WOPR, WWPR, WWIR -> units.rateName().replace("hour", "hr");
        };
    return name.toUpperCase(Locale.ROOT);
  }
}
