package org.resfas.internal.eclipse;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import org.resfas.internal.deck.Dimensions;

/** The SMSPEC file, which names the vectors, and the UNSMRY file with their values. */
public final class SummaryFiles {
  private static final String NO_NAME = ":+:+:+:+";

  private SummaryFiles() {}

  /** Writes SMSPEC. */
  public static void writeSpecification(ArrayWriter out, Header header, List<SummaryVector> vectors)
      throws IOException {
    Dimensions grid = header.cells().dimensions();
    out.integers("INTEHEAD", header.unitCode(), Header.BLACK_OIL);
    out.words("RESTART", Collections.nCopies(9, ""));
    out.integers("DIMENS", vectors.size(), grid.nx(), grid.ny(), grid.nz(), 0, 0);
    out.words("KEYWORDS", vectors.stream().map(SummaryVector::keyword).toList());
    List<String> names =
        vectors.stream()
            .map(SummaryVector::name)
            .map(name -> name.isEmpty() ? NO_NAME : name)
            .toList();
    out.words(ArrayWriter.width(names) > ArrayWriter.WORD ? "NAMES" : "WGNAMES", names);
    out.integers("NUMS", vectors.stream().mapToInt(SummaryVector::number).toArray());
    out.words("UNITS", vectors.stream().map(SummaryVector::unit).toList());
    LocalDateTime start = header.start();
    out.integers(
        "STARTDAT",
        start.getDayOfMonth(),
        start.getMonthValue(),
        start.getYear(),
        start.getHour(),
        start.getMinute(),
        1_000_000 * start.getSecond());
  }

  /** Writes UNSMRY from the records of each report step. Readers take the last as the report. */
  public static void writeValues(ArrayWriter out, List<List<double[]>> reports) throws IOException {
    int ministep = 0;
    for (int report = 0; report < reports.size(); report++) {
      out.integers("SEQHDR", report + 1);
      for (double[] values : reports.get(report)) {
        out.integers("MINISTEP", ministep++);
        out.reals("PARAMS", values);
      }
    }
  }
}
