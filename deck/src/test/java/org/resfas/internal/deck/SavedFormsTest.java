package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Decks.BOXES;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

/** Each way of saving a deck gives the result of the clean file. */
class SavedFormsTest {
  private static final String CLEAN =
      BOXES
          + """
      PERMX
       1 2 3 4 0.001 0.001 0.001 8 /
      MULTIPLY
       PERMY 0.5 1 1 1 2 1 2 /
      /
      """;
  private static final String MULTZ = "MULTZ\n 8*0.5 /\n";

  @TempDir Path folder;

  private void assertReadsAs(String clean, Path variant) {
    assertEquals(
        Decks.connections(Decks.reservoir(folder, clean)),
        Decks.connections(Decks.reservoir(variant)));
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("0.001 0.001 0.001", "3*1.0D-3"),
        CLEAN.replace("0.001 0.001 0.001", "+1e-3 .1d-2 1.E-003"),
        CLEAN.replace(" 1 1 1 2 1 2", " 1 1 4*"),
        CLEAN + "PERMX\n 1 3* 4* /\n",
        CLEAN.replace(" ", "\t"),
        CLEAN.replace(" ", ","),
        CLEAN.replace(" ", ", "),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.replace(" ", "\n"),
        CLEAN.toLowerCase(Locale.ROOT),
        CLEAN
            .replace("PERMX\n", "PERMX  in mD/cP, from Bob's 3rd model\n")
            .replace("METRIC", "METRIC 1 2 3"),
        CLEAN.replace("/\n", "/ it's 12 / PORO\n"),
        CLEAN.replace("\n", "-- it's a comment / 1,5 2\n"),
        CLEAN.replace(" ", " -- PORO\n--/\n "),
        CLEAN.replace(" /", "/"),
        CLEAN.replace("\n ", " "),
        CLEAN.replace(" PERMY 0.5", " 'PERMY   ' 0.5"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace("PERMY\n", "PERMY is 0,5 times PERMX\n"),
        CLEAN.replace("METRIC", "TITLE\n FIELD"),
        CLEAN.replace("METRIC", "TITLE of the run\n-- comment\n Field study"),
        CLEAN.replace("DIMENS", "TITLE Field study\nDIMENS"),
        CLEAN.replace("DIMENS", "TITLE\n\nDIMENS"),
        CLEAN + "COORDSYS\n 1 2 INCOMP /\nGRIDUNIT\n METRES MAP /\n",
        CLEAN + "\u001a",
        CLEAN + "END\nanything ' goes",
        CLEAN + "SKIP\nPERMX\n 8*7 /\nENDSKIP\n",
        CLEAN.replace(
            "METRIC", "TITLE\n PORO / it's\nNOECHO\nTABDIMS\n 2* 24 /\nEQLOPTS\nQUIESC\n/"),
        CLEAN + "RPTGRID\nDX\nPERMX\nFAULTS\n/\nINIT\n/\nFIPNUM\n 8*1 /\nEQUALS\n FLUXNUM 1 /\n/\n",
        CLEAN
            + "PROPS\nNOVELTY\n FIELD 1 /\n/\nSUMMARY\nFOPR\nWOPR\n/\nSCHEDULE\nRPTSCHED\nFIP\nWELSPECS\n/\nMULTX\n 8*0 /\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void spelling(String text) {
    assertReadsAs(CLEAN, Decks.write(folder, "VARIANT.DATA", text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "ISO-8859-1,false"
  })
  void encoding(Charset charset, boolean marked) throws IOException {
    String text =
        (marked ? "\ufeff" : "")
            + "TITLE\n Br\u00f8nn\n"
            + CLEAN.replace("\n", " -- 90\u00b0C\r\n");
    Path file = Files.write(folder.resolve("VARIANT.DATA"), text.getBytes(charset));
    assertReadsAs(CLEAN, file);
    assertEquals("Br\u00f8nn", Decks.reservoir(file).title());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INCLUDE\n 'my files/m--z.inc' /",
        "INCLUDE\n \"my files/m--z.inc\"/",
        "INCLUDE\n 'my files\\m--z.inc'\n/",
        "INCLUDE\n my files/m--z.inc / remark",
        "include\n ./my files/m--z.inc/",
        "INCLUDE\n my files\\m--z.inc -- remark\n/",
        "INCLUDE\n 'my files/m--z.inc'\nNOECHO",
        "INCLUDE\n my files/m--z.inc",
        "INCLUDE 'my files/m--z.inc' /",
        "INCLUDE my files/outer.inc / remark",
        "INCLUDE\n 'my files/outer.inc' /",
        "PATHS\n 'INC' 'my files' /\n/\nINCLUDE\n '$INC/m--z.inc' /"
      })
  void include(String statement) {
    Decks.write(folder, "my files/m--z.inc", MULTZ + "ENDINC\nMULTZ\n 8*0 /");
    Decks.write(folder, "my files/outer.inc", "INCLUDE\n m--z.inc /");
    assertReadsAs(CLEAN + MULTZ, Decks.write(folder, "VARIANT.DATA", CLEAN + statement));
  }
}
