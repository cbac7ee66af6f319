package org.resfas.internal.runner.output;

import java.util.List;
import java.util.Map;
import org.resfas.api.Hierarchy;
import org.resfas.internal.runner.solve.Levels;

/** Presents the levels of a solver. */
final class Hierarchies {
  private Hierarchies() {}

  static Table table(Levels levels) {
    Table table =
        new Table("level", "vertices", "faces", "pressure unknowns", "flux unknowns", "nonzeros");
    int number = 0;
    for (Hierarchy.Level level : levels.sizes()) {
      table.add(
          number++,
          Text.count(level.vertices()),
          Text.count(level.faces()),
          Text.count(level.pressureUnknowns()),
          Text.count(level.fluxUnknowns()),
          Text.count(level.nonzeros()));
    }
    return table;
  }

  static String note(Levels levels) {
    return "Operator complexity "
        + Text.fixed(levels.operatorComplexity(), 2)
        + "; "
        + levels.blas()
        + " BLAS; "
        + levels.kernels()
        + " kernels.";
  }

  static void addTo(HtmlPage page, Levels levels) {
    page.heading("Hierarchy");
    page.table(table(levels));
    page.paragraph(note(levels));
  }

  static Map<String, Object> json(Levels levels) {
    List<Map<String, Object>> sizes =
        levels.sizes().stream()
            .map(
                level ->
                    Json.object(
                        "vertices",
                        level.vertices(),
                        "faces",
                        level.faces(),
                        "pressureUnknowns",
                        level.pressureUnknowns(),
                        "fluxUnknowns",
                        level.fluxUnknowns(),
                        "nonzeros",
                        level.nonzeros()))
            .toList();
    return Json.object(
        "levels",
        sizes,
        "operatorComplexity",
        levels.operatorComplexity(),
        "blas",
        levels.blas(),
        "kernels",
        levels.kernels());
  }
}
