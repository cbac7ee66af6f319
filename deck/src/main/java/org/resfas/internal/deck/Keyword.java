package org.resfas.internal.deck;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A row of the keyword table, which is the resource keywords.txt. */
record Keyword(String name, Role role, Shape shape) {
  /** What a keyword means to the runner. */
  enum Role {
    /** Starts a section. */
    SECTION,
    /** Is read in any section. */
    GENERAL,
    /** Edits cell arrays, in any section. */
    EDIT,
    /** Describes the grid, and is read up to the end of the EDIT section. */
    GRID,
    /** Is read for a simulation, and skipped otherwise. */
    FLOW,
    /** Would change the grid, and is refused. */
    UNSUPPORTED,

    /** Would change a simulation, and is refused for one. */
    UNSUPPORTED_FLOW,
    /** Would change a simulation with oil, and is refused for one. */
    UNSUPPORTED_FLOOD,
    /** Sets switches that only Eclipse has, and is skipped with a warning. */
    ECLIPSE_ONLY,
    /** Changes no result. */
    IRRELEVANT
  }

  /** How a keyword's data is laid out. */
  enum Shape {
    /** No data. */
    FLAG,
    /** One line of free text. */
    LINE,
    /** Items up to a slash. */
    RECORD,
    /** Numbers up to a slash, too many to keep as items. */
    ARRAY,
    /** Records up to an empty one. */
    LIST,
    /** Records that start with no word, up to the next keyword. */
    TABLES,
    /** Any number of records, which may start with a word, up to the next keyword. */
    LOOSE,
    /** Other keywords, up to a closing one. */
    BLOCK
  }

  private static final Map<String, Keyword> BY_NAME = new HashMap<>();
  private static final List<Keyword> PATTERNS = new ArrayList<>();

  static {
    InputStream table = Objects.requireNonNull(Keyword.class.getResourceAsStream("keywords.txt"));
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(table, StandardCharsets.UTF_8))) {
      String[] heading = {};
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("[")) {
          heading = line.substring(1, line.length() - 1).split(" ", -1);
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          for (String name : line.split(" ", -1)) {
            add(new Keyword(name, Role.valueOf(heading[0]), Shape.valueOf(heading[1])));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Property property : Property.values()) {
      add(new Keyword(property.keyword(), property.role(), Shape.ARRAY));
    }
  }

  private static void add(Keyword keyword) {
    if (keyword.name.contains("*")) {
      PATTERNS.add(keyword);
    } else {
      BY_NAME.put(keyword.name, keyword);
    }
  }

  /** Looks up a name in capitals. */
  static Optional<Keyword> find(String name) {
    if (BY_NAME.containsKey(name)) {
      return Optional.of(BY_NAME.get(name));
    }
    return PATTERNS.stream()
        .filter(row -> Wildcard.matches(row.name, name))
        .findFirst()
        .map(row -> new Keyword(name, row.role, row.shape));
  }

  /** Returns whether a word is a keyword that cannot be overlooked without harm. */
  static boolean matters(String name, Section section) {
    Keyword keyword = BY_NAME.get(name);
    return keyword != null && keyword.role != Role.IRRELEVANT && !isAlsoAnItem(name, section);
  }

  /** Returns whether a keyword's name is also that of a phase or a group here. */
  static boolean isAlsoAnItem(String name, Section section) {
    return section.compareTo(Section.RUNSPEC) > 0
        && Set.of("WATER", "OIL", "GAS", "FIELD").contains(name);
  }

  /** Returns whether some command reads it. */
  boolean isRead() {
    return role.compareTo(Role.FLOW) <= 0;
  }

  /** Returns whether its items are named after keywords, as requests for reports are. */
  boolean namesKeywords() {
    return name.startsWith("RPT") || Set.of("OUTSOL", "NOHMD", "NOHMO").contains(name);
  }

  /** Returns the keyword that closes this block. */
  String blockEnd() {
    return switch (name) {
      case "SKIP", "SKIP100" -> "ENDSKIP";
      case "PYINPUT" -> "PYEND";
      case "DYNAMICR" -> "ENDDYN";
      default -> name.contains("ACT") ? "ENDACTIO" : "ENDFIN";
    };
  }
}
