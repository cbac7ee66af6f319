package org.resfas.internal.deck;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a deck includes. */
final class Includes {
  private static final Pattern ALIAS = Pattern.compile("\\$(\\w[\\w-]*)");

  private final Sources sources;
  private final Path mainFile;
  private final Map<String, String> aliases = new HashMap<>();

  Includes(Sources sources, Path mainFile) {
    this.sources = sources;
    this.mainFile = mainFile;
  }

  /** Takes one record of PATHS. */
  void define(Items alias) {
    aliases.put(alias.atMost(2).word(1), alias.name(2));
  }

  /** Looks beside the main file, as simulators do, and then beside the including one. */
  Path resolve(String name, Path including, Location where) {
    String expanded =
        ALIAS
            .matcher(name)
            .replaceAll(
                alias -> {
                  String folder = aliases.get(alias.group(1).toUpperCase(Locale.ROOT));
                  if (folder == null) {
                    throw where.error("PATHS does not define " + alias.group());
                  }
                  return Matcher.quoteReplacement(folder);
                })
            .replace('\\', '/');
    try {
      Path usual = mainFile.resolveSibling(expanded);
      return Stream.of(usual, including.resolveSibling(expanded))
          .filter(sources::exists)
          .findFirst()
          .orElseThrow(
              () -> where.error("the file '" + name + "' is missing: " + usual + " was not found"));
    } catch (InvalidPathException e) {
      throw where.error(
          "'" + name + "' is no file name under this system's locale: " + e.getReason());
    }
  }
}
