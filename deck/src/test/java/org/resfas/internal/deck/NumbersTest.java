package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static double parse(String text) {
    return Numbers.parse(" " + text + "/", 1, text.length() + 1);
  }

  @net.jqwik.api.Property(seed = "1", tries = 5000)
  void roundsAsTheJdkDoes(
      @ForAll long digits,
      @ForAll @IntRange(max = 19) int point,
      @ForAll @IntRange(min = -40, max = 40) int exponent) {
    String plain = new java.math.BigDecimal(digits).movePointLeft(point).toPlainString();
    assertEquals(Double.parseDouble(plain), parse(plain));
    assertEquals(Double.parseDouble(plain + "e" + exponent), parse(plain + "D" + exponent));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "1e",
        "1e+",
        "e5",
        "1.2.3",
        "1f",
        "NaN",
        "Infinity",
        "0x10",
        "1-3",
        "1e2.5"
      })
  void knowsWhatIsNoNumber(String text) {
    assertTrue(Double.isNaN(parse(text)));
  }
}
