package org.resfas.internal.runner.deck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.InputException;

/** Reads a deck once, from its first keyword to its last, and does with each what its role asks. */
final class DeckReader {
  private static final int BYTES_PER_CELL = 100;
  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_+-]*");

  private final Path mainFile;
  private final boolean forFlow;
  private final Diagnostics diagnostics;
  private final Includes includes;
  private final Set<Path> openFiles = new HashSet<>();
  private final Map<String, double[]> vectors = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private Section section = Section.NONE;
  private @Nullable CellArrays arrays;

  DeckReader(Path mainFile, boolean forFlow, Diagnostics diagnostics) {
    this.mainFile = mainFile;
    this.forFlow = forFlow;
    this.diagnostics = diagnostics;
    includes = new Includes(mainFile);
  }

  Deck readInto(CellArrays given) {
    arrays = given;
    return read();
  }

  Deck read() {
    Location whole = new Location(mainFile.toString(), 0, "");
    readFile(mainFile, whole);
    CellArrays finished = arrays(whole);
    finished.finish();
    return new Deck(whole, finished, vectors, entries);
  }

  private void readFile(Path path, Location includedAt) {
    try (SourceFile file = new SourceFile(path)) {
      Path identity = Files.isRegularFile(path) ? path.toRealPath() : path;
      if (!openFiles.add(identity)) {
        throw includedAt.error("circular include: " + path + " is already being read");
      }
      Tokenizer tokens = new Tokenizer(file);
      while (section != Section.END
          && nextKeyword(tokens)
          && !tokens.upperCase().equals("ENDINC")) {
        readKeyword(tokens, path);
      }
      openFiles.remove(identity);
    } catch (IOException e) {
      throw InputException.of(includedAt.describe("cannot read " + path), e);
    }
  }

  /** Moves to a keyword. Until then, errors are about the one before it. */
  private boolean nextKeyword(Tokenizer tokens) {
    if (section == Section.SUMMARY) {
      while (tokens.skipToLeadingWord()) {
        if (Set.of("INCLUDE", "ENDINC", "SCHEDULE", "END").contains(tokens.upperCase())) {
          return true;
        }
      }
      return false;
    }
    Tokenizer.Kind kind = tokens.next();
    while (kind == Tokenizer.Kind.SLASH) {
      kind = tokens.next();
    }
    if (kind != Tokenizer.Kind.END
        && (kind != Tokenizer.Kind.WORD || !KEYWORD.matcher(tokens.upperCase()).matches())) {
      throw tokens.location().error("expected a keyword, but found " + tokens.shown());
    }
    return kind != Tokenizer.Kind.END;
  }

  private void readKeyword(Tokenizer tokens, Path file) {
    Keyword keyword = Keyword.find(tokens.upperCase()).orElse(null);
    if (keyword == null) {
      skipUnknown(tokens);
      return;
    }
    boolean used = isUsed(keyword);
    tokens.enter(keyword.name(), used && !keyword.name().equals("INCLUDE"));
    Location where = tokens.location();
    if (!used) {
      refuseIfItMatters(keyword, where);
    }
    DataReader data = new DataReader(tokens);
    if (keyword.shape() == Keyword.Shape.FLAG) {
      tokens.skipLine();
    } else if (keyword.shape() != Keyword.Shape.LINE) {
      tokens.skipRemark(keyword.shape() == Keyword.Shape.ARRAY);
    }
    if (!used) {
      data.records(keyword, false);
    } else if (keyword.name().equals("INCLUDE")) {
      String name = data.fileName();
      Location named = tokens.location();
      readFile(includes.resolve(name, file, named), named);
    } else if (keyword.shape() == Keyword.Shape.ARRAY) {
      Property.named(keyword.name())
          .ifPresentOrElse(
              property -> arrays(where).read(property, tokens), () -> readVector(tokens));
    } else {
      interpret(keyword, new Entry(where, data.records(keyword, true)));
    }
  }

  private boolean isUsed(Keyword keyword) {
    return switch (keyword.role()) {
      case SECTION, GENERAL, EDIT, UNSUPPORTED_EDIT -> true;
      case GRID -> section.describesGrid();
      case FLOW -> forFlow;
      default -> false;
    };
  }

  private void refuseIfItMatters(Keyword keyword, Location where) {
    Keyword.Role role = keyword.role();
    if (role == Keyword.Role.UNSUPPORTED || (role == Keyword.Role.UNSUPPORTED_FLOW && forFlow)) {
      diagnostics.unsupported(where, "this keyword is not supported, and would change the result");
    } else if (role == Keyword.Role.GRID && (forFlow || section != Section.SCHEDULE)) {
      diagnostics.unsupported(
          where, "this keyword is not supported in the " + section + " section");
    }
  }

  /** Skips data of unknown shape, up to the next line that looks like a keyword. */
  private void skipUnknown(Tokenizer tokens) {
    tokens.enter(tokens.upperCase(), false);
    if (section.describesGrid() || forFlow) {
      diagnostics.unsupported(
          tokens.location(), "this keyword is unknown, and may change the result");
    }
    while (tokens.skipToLeadingWord()) {
      String word = tokens.upperCase();
      boolean isKeyword =
          Keyword.matters(word)
              ? word.equals("INCLUDE") || !tokens.restOfLine().contains("/")
              : diagnostics.ignoreUnsupported()
                  && tokens.restOfLine().isEmpty()
                  && KEYWORD.matcher(word).matches();
      if (isKeyword) {
        tokens.pushBack();
        return;
      }
    }
  }

  private void interpret(Keyword keyword, Entry entry) {
    ArrayEdits edits = new ArrayEdits(section, forFlow, diagnostics);
    switch (keyword.role()) {
      case EDIT -> edits.apply(entry.records(), arrays(entry.location()));
      case UNSUPPORTED_EDIT -> edits.refuse(entry.records());
      case SECTION -> startSection(entry);
      default -> interpretByName(entry);
    }
  }

  private void interpretByName(Entry entry) {
    Location where = entry.location();
    switch (entry.keyword()) {
      case "DIMENS", "SPECGRID" -> setDimensions(entry.records().get(0));
      case "PATHS" -> entry.records().forEach(includes::define);
      case "BOX" ->
          arrays(where)
              .setBox(
                  IndexBox.read(arrays(where).dimensions(), entry.records().get(0).atMost(6), 1));
      case "ENDBOX" -> arrays(where).setBox(IndexBox.all(arrays(where).dimensions()));

      case "OIL", "GAS" ->
          throw where.error(
              "simulate runs single-phase water, and this deck has other phases. The commands grid, solve and"
                  + " compare run on it as it is. To simulate it, declare WATER alone");
      default -> entries.add(entry);
    }
  }

  private void startSection(Entry entry) {
    section = Section.valueOf(entry.keyword());
    entries.add(entry);
    if (arrays != null) {
      arrays.setBox(IndexBox.all(arrays.dimensions()));
      if (section == Section.EDIT) {
        arrays.startEditSection();
      }
    }
  }

  private void setDimensions(Items items) {
    boolean isSpecgrid = items.location().keyword().equals("SPECGRID");
    items.atMost(isSpecgrid ? 5 : 3);
    double cells = items.positive(1, "NX") * items.positive(2, "NY") * items.positive(3, "NZ");
    String size = items.name(1) + " x " + items.name(2) + " x " + items.name(3) + " cells";
    items.location().requireMemory(BYTES_PER_CELL * cells, size);
    if (cells > Dimensions.MAX_CELLS) {
      throw items.error(size + " are more than the limit of " + Dimensions.MAX_CELLS);
    }
    if (isSpecgrid
        && (items.integer(4, 1) != 1 || (items.has(5) && items.word(5).startsWith("T")))) {
      throw items.error("radial grids and several reservoirs in one grid are not supported");
    }
    Dimensions given = new Dimensions(items.integer(1), items.integer(2), items.integer(3));
    if (arrays == null) {
      arrays = new CellArrays(given);
    } else if (!given.equals(arrays.dimensions())) {
      throw items.error(size + " contradict the " + arrays.dimensions() + " given before");
    }
  }

  private void readVector(Tokenizer tokens) {
    Location where = tokens.location();
    Dimensions grid = arrays(where).dimensions();
    long length =
        switch (where.keyword()) {
          case "COORD" -> 6 * (grid.nx() + 1L) * (grid.ny() + 1L);
          case "ZCORN" -> 8L * grid.cells();
          default -> grid.along(where.keyword().charAt(1) - 'X');
        };
    where.requireMemory(
        (double) Double.BYTES * length + (double) BYTES_PER_CELL * grid.cells(), grid + " cells");
    double[] values = new double[(int) Math.min(length, Integer.MAX_VALUE - 8)];
    Arrays.fill(values, Double.NaN);
    DataReader data = new DataReader(tokens);
    int count = data.array(values.length, (position, value) -> values[position] = value);
    if (count < length) {
      throw data.tooFew(values.length, count);
    }
    boolean isSize = where.keyword().endsWith("V");
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i]) || (isSize && values[i] < 0)) {
        throw where.error(
            "value "
                + (i + 1)
                + " is "
                + (values[i] < 0 ? "negative" : "defaulted")
                + " or out of range");
      }
    }
    vectors.put(where.keyword(), values);
    entries.add(new Entry(where, List.of()));
  }

  private CellArrays arrays(Location where) {
    if (arrays == null) {
      throw where.error("the size of the grid is missing: DIMENS or SPECGRID must come first");
    }
    return arrays;
  }
}
