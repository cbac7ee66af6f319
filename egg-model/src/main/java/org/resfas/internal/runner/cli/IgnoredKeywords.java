package org.resfas.internal.runner.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Gives --ignore-unsupported its optional value. The flag may stand before the deck, so a separate
 * word counts as its value only if it is a list of keywords and no file.
 */
final class IgnoredKeywords implements IParameterPreprocessor {
  /** The value of the bare flag. */
  static final String ALL = "true";

  @Override
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    boolean attached = "=".equals(info.get("separator"));
    if (!attached && (args.isEmpty() || !isList(args.peek()))) {
      args.push(ALL);
    }
    return false;
  }

  private static boolean isList(String word) {
    return word.matches("[A-Z][A-Z0-9_+-]*(,[A-Z][A-Z0-9_+-]*)*") && !Files.exists(Path.of(word));
  }
}
