package org.resfas.internal.runner.deck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.InputException;

/** Reads a deck once, from its first keyword to its last, and does with each what its role asks. */
final class DeckReader {

  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_+-]*");

  private final Sources sources;
  private final Path mainFile;
  private final Location whole;
  private final Includes includes;
  private final DeckBuilder deck;
  private final Set<Path> openFiles = new HashSet<>();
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
    scope = new Scope(Section.NONE, forFlow, false, diagnostics);
  }

  Deck read() {
    if (mainFile.toString().toUpperCase(Locale.ROOT).matches(".*\\.F?EGRID")) {
      Location gdfile = new Location(whole.file(), 0, "GDFILE");
      new Imports(sources, deck, scope).load(mainFile, new Items(gdfile, List.of(whole.file())));
    } else {
      readFile(mainFile, whole);
    }
    return deck.finish(scope.diagnostics());
  }

  private void readFile(Path path, Location includedAt) {
    try (SourceFile file = new SourceFile(sources, path)) {
      Path identity = Files.isRegularFile(path) ? path.toRealPath() : path;
      if (!openFiles.add(identity)) {
        throw includedAt.error("circular include: " + path + " is already being read");
      }
      Tokenizer tokens = new Tokenizer(file);
      while (scope.section() != Section.END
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
    if (scope.section() == Section.SUMMARY) {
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
    Location where = entry.location();
    if (keyword.role() == Keyword.Role.EDIT) {
      entry.records().forEach(new ArrayEdits(scope, deck.soFar(where), deck.box(where))::apply);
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
      case "BOX" -> deck.setBox(entry.records().get(0));
      case "ENDBOX" -> deck.endBox();
      case "OIL" -> {
        scope = scope.withOil();
        deck.add(entry);
      }
      case "GAS" ->
          scope
              .diagnostics()
              .refuse(
                  where,
                  "simulate runs water, or oil and water, and this deck has gas. The commands grid, solve and compare run on it as it is");
      default -> deck.add(entry);
    }
  }
}
