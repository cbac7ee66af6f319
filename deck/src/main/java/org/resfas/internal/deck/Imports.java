package org.resfas.internal.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.resfas.internal.input.InputException;

/** Loads the arrays of IMPORT, and the grid of GDFILE. */
record Imports(Sources sources, DeckBuilder deck, Scope scope) {
  /** Loads the file of a record of either keyword. */
  void load(Path path, Items record) {
    boolean isGrid = record.location().keyword().equals("GDFILE");
    boolean formatted =
        record.atMost(2).has(2)
            ? record.choice(2, "U", "UNFORMATTED", "F", "FORMATTED").startsWith("F")
            : path.toString().toUpperCase(Locale.ROOT).matches(".*\\.FE?GRID");
    try (ArrayFile file = ArrayFile.open(sources, path, formatted)) {
      if (isGrid) {
        loadGrid(file, record);
      } else {
        while (file.next()) {
          loadArray(file);
        }
      }
    } catch (IOException e) {
      throw InputException.of(record.location().describe("cannot read " + path), e);
    }
  }

  private void loadArray(ArrayFile file) {
    Location where = file.location();
    Keyword keyword = Keyword.find(where.keyword()).orElse(null);
    if (keyword == null) {
      // Modelling tools export what they have, such as facies.
      scope.diagnostics().warn(where, "this array is no keyword, and is skipped");
    } else if (!scope.reads(keyword.role())) {
      scope.skip(keyword.name(), where);
    } else if (keyword.shape() == Keyword.Shape.ARRAY) {
      deck.read(file);
    } else if (keyword.name().equals("SPECGRID")) {
      deck.specifyGrid(file.items());
    } else if (Set.of("GRIDUNIT", "MAPAXES", "MAPUNITS").contains(keyword.name())) {
      deck.add(new Entry(where, List.of(file.items())));
    } else {
      scope.diagnostics().unsupported(where, "this keyword is not supported in an imported file");
    }
  }

  private void loadGrid(ArrayFile file, Items record) {
    deck.endBox();
    Set<String> missing = new LinkedHashSet<>(List.of("GRIDHEAD", "COORD", "ZCORN"));
    boolean inMainGrid = true;
    while (file.next()) {
      Location where = file.location();
      missing.remove(where.keyword());
      switch (where.keyword()) {
        case "FILEHEAD" -> {
          if (file.items().integer(6, 0) != 0) {
            throw where.error("a grid with dual porosity is not supported");
          }
        }
        case "CORNERS" ->
            throw where.error("a GRID file is not supported; export the grid as EGRID");
        case "LGR" -> {
          scope.diagnostics().unsupported(where, "local grid refinement is not supported");
          inMainGrid = false;
        }
        case "ENDGRID" -> inMainGrid = false;
        case "GRIDHEAD" -> {
          if (inMainGrid) {
            readHead(file.items());
          }
        }
        case "MAPUNITS", "MAPAXES", "GRIDUNIT", "COORD", "ZCORN", "ACTNUM" -> {
          if (inMainGrid) {
            loadArray(file);
          }
        }
        default -> {}
      }
    }
    if (!missing.isEmpty() || inMainGrid) {
      missing.add("ENDGRID");
      throw record.error(
          "'" + record.name(1) + "' is no whole EGRID file: it lacks " + missing.iterator().next());
    }
  }

  private void readHead(Items head) {
    if (head.integer(1) != 1 || head.integer(25, 1) > 1 || head.integer(27, 0) != 0) {
      throw head.error("only a corner-point grid of one reservoir is supported, and no radial one");
    }
    deck.setDimensions(head, 2);
  }
}
