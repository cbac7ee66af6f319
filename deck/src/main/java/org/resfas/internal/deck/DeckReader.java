package org.resfas.internal.deck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;

/** Reads a deck once, from its first keyword to its last, and does with each what its role asks. */
final class DeckReader {

  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_+-]*");

  private final Sources sources;
  private final Path mainFile;
  private final Location whole;
  private final Includes includes;
  private final DeckBuilder deck;
  private final Margins margins;
  private final Set<Path> openFiles = new HashSet<>();
  private final SummarySection summary = new SummarySection();
  private final List<Location> keywords = new ArrayList<>();
  private Scope scope;

  DeckReader(
      Sources sources,
      Path mainFile,
      @Nullable CellArrays arrays,
      boolean forFlow,
      Diagnostics diagnostics) {
    this.sources = sources;
    this.mainFile = mainFile;
    whole = new Location(mainFile.toString(), 0, "");
    includes = new Includes(sources, mainFile);
    deck = new DeckBuilder(whole, arrays);
    margins = new Margins(diagnostics);
    scope = new Scope(Section.NONE, forFlow, false, diagnostics);
  }

  Deck read() {
    if (mainFile.toString().toUpperCase(Locale.ROOT).matches(".*\\.F?EGRID")) {
      Location gdfile = new Location(whole.file(), 0, "GDFILE");
      new Imports(sources, deck, scope).load(mainFile, new Items(gdfile, List.of(whole.file())));
    } else {
      readFile(mainFile, whole);
    }
    List<Items> requests = summary.finish();
    if (!requests.isEmpty()) {
      deck.add(new Entry(new Location(whole.file(), 0, "SUMMARY"), requests));
    }
    return deck.finish(scope.diagnostics());
  }

  /** Returns where each keyword stood, those that were skipped included. */
  List<Location> keywords() {
    return keywords;
  }

  private void readFile(Path path, Location includedAt) {
    try (SourceFile file = new SourceFile(sources, path)) {
      Path identity = Files.isRegularFile(path) ? path.toRealPath() : path;
      if (!openFiles.add(identity)) {
        throw includedAt.error("circular include: " + path + " is already being read");
      }
      Tokenizer tokens = new Tokenizer(file.within(margins));
      while (scope.section() != Section.END && nextKeyword(tokens)) {
        keywords.add(file.location(tokens.upperCase()));
        if (tokens.upperCase().equals("ENDINC")) {
          break;
        }
        readKeyword(tokens, path);
      }
      openFiles.remove(identity);
    } catch (IOException e) {
      throw InputException.of(includedAt.describe("cannot read " + path), e);
    }
  }

  /** Moves to a keyword. Until then, errors are about the one before it. */
  private boolean nextKeyword(Tokenizer tokens) {
    if (scope.section() == Section.SUMMARY) {
      return readSummary(tokens);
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

  /** Reads requests, up to a keyword that leaves the section or the file. */
  private boolean readSummary(Tokenizer tokens) {
    for (String line = tokens.nextLine(); !line.isEmpty(); line = tokens.nextLine()) {
      if (Character.isLetter(line.charAt(0))) {
        tokens.next();
        if (Set.of("INCLUDE", "ENDINC", "SCHEDULE", "END").contains(tokens.upperCase())) {
          return true;
        }
      }
      if (scope.forFlow()) {
        summary.read(tokens.location(), line);
      }
    }
    return false;
  }

  private void readKeyword(Tokenizer tokens, Path file) {
    Keyword keyword = Keyword.find(tokens.upperCase()).orElse(null);
    if (keyword == null) {
      skipUnknown(tokens);
      return;
    }
    boolean used = scope.reads(keyword.role());
    boolean namesFile = Set.of("INCLUDE", "IMPORT", "GDFILE").contains(keyword.name());
    tokens.enter(keyword.name(), used && !namesFile);
    Location where = tokens.location();
    DataReader data = new DataReader(tokens, scope.section());
    if (keyword.shape() == Keyword.Shape.FLAG) {
      tokens.skipLine();
    } else if (keyword.shape() != Keyword.Shape.LINE) {
      tokens.skipRemark(keyword.shape() == Keyword.Shape.ARRAY);
    }
    if (!used) {
      scope.skip(keyword.name(), where);
      data.records(keyword, false);
    } else if (namesFile) {
      open(data.fileName(keyword), file);
    } else if (keyword.shape() == Keyword.Shape.ARRAY) {
      deck.read(data);
    } else {
      interpret(keyword, new Entry(where, data.records(keyword, true)));
    }
  }

  private void open(Items named, Path including) {
    Location where = named.location();
    if (where.keyword().equals("INCLUDE")) {
      readFile(includes.resolve(named.name(1), including, where), where);
    } else if (scope.section().describesGrid() || scope.forFlow()) {
      new Imports(sources, deck, scope)
          .load(includes.resolve(named.name(1), including, where), named);
    }
  }

  /** Skips data of unknown shape, up to the next line that looks like a keyword. */
  private void skipUnknown(Tokenizer tokens) {
    tokens.enter(tokens.upperCase(), false);
    scope.skip(tokens.upperCase(), tokens.location());
    while (tokens.skipToLeadingWord()) {
      String word = tokens.upperCase();
      boolean isKeyword =
          Keyword.matters(word, scope.section())
              ? word.equals("INCLUDE") || !tokens.restOfLine().contains("/")
              : tokens.restOfLine().isEmpty() && KEYWORD.matcher(word).matches();
      if (isKeyword) {
        tokens.pushBack();
        return;
      }
    }
  }

  private void interpret(Keyword keyword, Entry entry) {
    if (keyword.role() == Keyword.Role.EDIT) {
      deck.edit(entry, scope);
      return;
    }
    if (keyword.role() == Keyword.Role.SECTION) {
      scope = scope.in(Section.valueOf(entry.keyword()));
      deck.startSection(scope.section());
    }
    switch (entry.keyword()) {
      case "DIMENS" -> deck.setDimensions(entry.records().get(0).atMost(3), 1);
      case "SPECGRID" -> deck.specifyGrid(entry.records().get(0));
      case "PATHS" -> entry.records().forEach(includes::define);
      case "COLUMNS" -> margins.set(entry.records().get(0));
      case "BOX" -> deck.setBox(entry.records().get(0));
      case "ENDBOX" -> deck.endBox();
      case "OIL" -> {
        scope = scope.withOil();
        deck.add(entry);
      }
      default -> deck.add(entry);
    }
  }
}
