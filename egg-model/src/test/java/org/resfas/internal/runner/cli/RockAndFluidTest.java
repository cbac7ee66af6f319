package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

/** Whole floods with the keywords of rock and fluids, and what is said of those that cannot run. */
class RockAndFluidTest {
  private static final Path SCALING = Path.of("src/test/resources/scaling");
  private static final String BINDING = "bindings/opm/build/flow-resfas";

  private static final String GAS_TABLE = "SGOF; 0 0 0.9 0 0.8 1 0 0 /;/;";

  @TempDir Path folder;

  /** Writes the base deck with some lines in PROPS, and with pairs of texts replaced. */
  private Path deck(String props, String... replacements) throws IOException {
    String text = Files.readString(SCALING.resolve("BASE.DATA")).replace('\n', ';');
    for (int n = 0; n < replacements.length; n += 2) {
      assertTrue(text.contains(replacements[n]), replacements[n]);
      text = text.replace(replacements[n], replacements[n + 1]);
    }
    Decks.write(folder, "ENDS.INC", props.replace(';', '\n'));
    return Decks.write(folder, "CASE.DATA", text.replace(';', '\n'));
  }

  private Path withGas(String props, String from, String to) throws IOException {
    return deck(props, "UNIFOUT", "GAS", from, to);
  }

  private Map<String, double[]> summary(Path deck, double maxStep) throws IOException {
    Path file = folder.resolve("summary.csv");
    Invocation.json("simulate", deck, "--summary", file, "--max-step", maxStep);
    return Invocation.columns(file);
  }

  /** The expected files are OPM Flow 2022.10's, in steps of at most a day. */
  @ParameterizedTest
  @ValueSource(
      strings = {"TWO_POINT", "THREE_POINT", "JUMPS", "SWATINIT", "SWATINIT_SCALED", "EDITS"})
  void scalingAgreesWithOpmFlow(String name) throws IOException {
    Map<String, double[]> found =
        summary(deck(Files.readString(SCALING.resolve(name + ".INC"))), 1);
    Invocation.columns(SCALING.resolve(name + ".csv"))
        .forEach(
            (key, right) -> {
              // The wells' pressures are some 20 bar apart.
              double bar = key.matches("F..T") ? 0.005 * right[right.length - 1] : 0.2;
              assertArrayEquals(right, found.get(key), bar, key);
            });
  }

  @Test
  void gasThatIsOnlyDeclaredChangesNothing() throws IOException {
    double[] oil = summary(deck(""), 60).get("FOPT");
    assertArrayEquals(oil, summary(withGas(GAS_TABLE, "2017 0", "2017 0 1990"), 60).get("FOPT"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NOECHO                                | 2017 0    | 2017 0 2002                  | gas-oil contact
      NOECHO                                | 2017 0    | 2017 0 1990 0.1              | gas-oil contact
      NOECHO                                | 2000 200 2017 0 | 1900 200 2017 0 1990   | gas-oil contact
      SGOF; 0.05 0 0.9 0 0.8 1 0 0 /        | METRIC    | METRIC                       | connate gas
      SLGOF; 0.2 1 0 0 0.95 0 0.9 0 /       | METRIC    | METRIC                       | connate gas
      EQUALS; SGL 0.01 2 2 /;/              | METRIC    | METRIC                       | SGL is positive in cell (2, 1, 1)
      NOECHO                                | EQUIL; 2000 200 2017 0 / | PRESSURE; 48*200 /;SWAT; 48*0.3 /;SGAS; 47*0 0.1 / | SGAS is positive in cell (6, 2, 4)
      NOECHO                                | EQUIL; 2000 200 2017 0 / | PRESSURE; 48*200 /;SWAT; 48*0.3 /;SOIL; 48*0.6 / | no SGAS
      NOECHO                                | I WATER OPEN | I GAS OPEN                | not GAS
      NOECHO                                | TSTEP     | WCONHIST; P OPEN RESV 1 1 90 /;/;TSTEP | item 6
      NOECHO                                | METRIC    | DISGAS                       | DISGAS
      NOECHO                                | ;OIL;     | ;                            | without OIL
      """)
  void gasThatMayBeThereIsRefused(String props, String from, String to, String cause)
      throws IOException {
    Invocation.of("simulate", withGas(GAS_TABLE + props, from, to)).assertRefused(cause, BINDING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      UNIFOUT     | POLYMER                                  | POLYMER
      UNIFOUT     | GAS                                      | no SGOF
      UNIFOUT     | NOSIM                                    | NOSIM
      UNIFOUT     | EQLOPTS; MOBILE /                        | EQLOPTS: MOBILE
      UNIFOUT     | EQLOPTS; THPRES QUIESC /                 | EQLOPTS: QUIESC
      ENDSCALE; / | ENDSCALE; DIRECT /                       | ENDSCALE: DIRECT
      ENDSCALE; / | ENDSCALE; 1* IRREVERS /                  | ENDSCALE: IRREVERS
      PROPS       | NNC; 1 1 1 3 1 1 5 2 2 /;/;PROPS         | own saturation table
      PROPS       | NNC; 1 1 1 3 1 1 5 2* 1 1 /;/;PROPS      | own pressure table
      REGIONS     | PPCWMAX; 1 YES /;/;REGIONS               | PPCWMAX: YES
      REGIONS     | EQUALS; SWLX 0.1 /;/;REGIONS             | SWLX
      REGIONS     | ENPTVD; 0 /;REGIONS                      | ENPTVD
      REGIONS     | TZONE; F T F /;REGIONS                   | TZONE
      TSTEP       | GRUPNET; G 80 /;/;TSTEP                  | GRUPNET
      TSTEP       | WELSEGS; P /;/;TSTEP                     | WELSEGS
      TSTEP       | GCONPROD; G ORAT 5 /;/;TSTEP             | GCONPROD
      """)
  void refusalNamesTheCauseAndTheFlowBinding(String from, String to, String name)
      throws IOException {
    Invocation.of("simulate", deck("", from, to)).assertRefused(name, BINDING, "docs/opm.md");
  }

  @Test
  void refusedGridDoesNotPointToFlow() throws IOException {
    Invocation run = Invocation.of("grid", deck("", "UNIFOUT", "DUALPORO"));
    run.assertRefused("DUALPORO");
    assertFalse(run.err().contains(BINDING));
  }

  @Test
  void oilThatIsNotDeclaredIsNotDroppedQuietly() throws IOException {
    Invocation.of("simulate", deck("", ";OIL;WATER;", ";")).assertRefused("SWOF", "add OIL");
    Invocation water = Invocation.of("simulate", deck("", ";OIL;", ";"));
    assertEquals(0, water.status());
    assertMentions(water.err(), "warning", "does not declare OIL");
  }
}
