package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random matrices against an independent direct solver. */
class MatrixSweepTest {
  private static final int SIZE = 3000;

  @ParameterizedTest
  @EnumSource(MatrixFamily.class)
  void pressuresAndFlowsAreRightAndAllThatIsDeterminedIsSolved(MatrixFamily family) {
    List<MatrixTrial> trials = trials(family, 0, 30);
    assertEquals(List.of(), seeds(trials, MatrixTrial::isWrong));
    assertEquals(List.of(), seeds(trials, MatrixTrial::isMissed));
    assertTrue(seeds(trials, MatrixTrial::isDetermined).size() >= 20);
  }

  /** Prints the manual's table. {@code -Dsweep.first} chooses other seeds. */
  @Test
  @EnabledIfSystemProperty(named = "sweep", matches = "[0-9]+")
  @SuppressWarnings("SystemOut")
  void longForm() {
    int each = (Integer.getInteger("sweep") - 1) / MatrixFamily.values().length + 1;
    List<MatrixTrial> all = new ArrayList<>();
    System.out.println(
        "| Family | Determined | Of those, missed | Converged | Wrong | Fell back | Mean iterations"
            + " | Worst error of x | Of a flow |");
    for (MatrixFamily family : MatrixFamily.values()) {
      List<MatrixTrial> trials = trials(family, Long.getLong("sweep.first", 0), each);
      System.out.println(row(family.name(), trials));
      all.addAll(trials);
    }
    System.out.println(row("All " + all.size(), all));
    assertEquals(List.of(), seeds(all, MatrixTrial::isWrong));
    assertTrue(seeds(all, MatrixTrial::isMissed).size() <= 0.001 * all.size());
  }

  static List<MatrixTrial> trials(MatrixFamily family, long first, int count) {
    return LongStream.range(first, first + count)
        .parallel()
        .mapToObj(seed -> MatrixTrial.of(seed, family.system(seed, SIZE)))
        .toList();
  }

  private static List<Long> seeds(List<MatrixTrial> trials, Predicate<MatrixTrial> property) {
    return trials.stream().filter(property).map(MatrixTrial::seed).toList();
  }

  static String row(String name, List<MatrixTrial> trials) {
    List<MatrixTrial> converged = trials.stream().filter(t -> t.solution().converged()).toList();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %d | %d | %d | %.1f | %.0e | %.0e |",
        name,
        seeds(trials, MatrixTrial::isDetermined).size(),
        seeds(trials, MatrixTrial::isMissed).size(),
        converged.size(),
        seeds(trials, MatrixTrial::isWrong).size(),
        seeds(converged, MatrixTrial::fellBack).size(),
        converged.stream().mapToInt(t -> t.solution().iterations()).average().orElse(0),
        trials.stream().mapToDouble(MatrixTrial::error).max().orElse(0),
        trials.stream().mapToDouble(MatrixTrial::flowError).max().orElse(0));
  }
}
