package org.resfas.internal.runner.output;

import static org.resfas.internal.Decks.assertMentions;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
  @ParameterizedTest
  @CsvSource({
    "2.02e7, 2.26e7, y (&times;10<sup>6</sup>)<, >22.5<",
    "-3e-5, 0, y (&times;10<sup>-6</sup>)<, >-30<",
    "0, 600, >y<, >600<"
  })
  void longTicksGiveTheirPowerToTheTitle(double low, double high, String title, String tick) {
    Chart chart = new Chart("y", "x", Chart.Scale.LINEAR);
    chart.add("line", new double[] {0, 1}, new double[] {low, high});
    assertMentions(chart.html(), title, tick);
  }
}
