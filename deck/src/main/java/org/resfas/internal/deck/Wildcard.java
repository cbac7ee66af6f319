package org.resfas.internal.deck;

/** Matches names against patterns, in which * stands for any characters and ? for one. */
public final class Wildcard {
  private Wildcard() {}

  /** Returns whether the whole name matches. */
  public static boolean matches(String pattern, String name) {
    int p = 0;
    int n = 0;
    int lastStar = -1;
    int starEnd = 0;
    while (n < name.length()) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        lastStar = p++;
        starEnd = n;
      } else if (p < pattern.length()
          && (pattern.charAt(p) == '?' || pattern.charAt(p) == name.charAt(n))) {
        p++;
        n++;
      } else if (lastStar >= 0) {
        p = lastStar + 1;
        n = ++starEnd;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && pattern.charAt(p) == '*') {
      p++;
    }
    return p == pattern.length();
  }
}
