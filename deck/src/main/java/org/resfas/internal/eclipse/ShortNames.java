package org.resfas.internal.eclipse;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The names of wells, or of groups, as files have them. Flow cuts each to eight bytes, so that is
 * what observations and scripts know them by.
 *
 * @param whole the names that are not cut, since they could then not be told apart
 */
public record ShortNames(List<String> whole) {
  /** Finds those among some names that must stay whole. */
  public static ShortNames of(Collection<String> names) {
    return new ShortNames(
        Set.copyOf(names).stream().collect(Collectors.groupingBy(ShortNames::cut)).values().stream()
            .filter(alike -> alike.size() > 1)
            .flatMap(List::stream)
            .sorted()
            .toList());
  }

  /** Returns a name as it is written. */
  public String written(String name) {
    return whole.contains(name) ? name : cut(name);
  }

  private static String cut(String name) {
    CharBuffer letters = CharBuffer.wrap(name);
    StandardCharsets.UTF_8
        .newEncoder()
        .encode(letters, ByteBuffer.allocate(ArrayWriter.WORD), true);
    return name.substring(0, letters.position());
  }
}
