package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.resfas.internal.Decks.BOXES;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;

/** A bad deck gives file, line, keyword and cause. The clean deck has 21 lines. */
class BadDeckTest {
  @TempDir Path folder;

  private String error(String text) {
    return assertThrows(
            InputException.class,
            () -> Decks.connections(Decks.reservoir(folder, text).requirePermeability()))
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      NTG; 8*1;MULTX; 8*1 /                | 24: NTG      | missing slash
      NTG; 8*1                             | 23: NTG      | missing slash
      MAPUNITS; METRES;MULTX; 8*0 /        | 24: MAPUNITS | missing slash
      RPTGRID; DX;MULTX; 8*0 /             | 25: RPTGRID  | missing slash
      SATNUM; 8*1;MULTX; 8*0 /             | 24: SATNUM   | missing slash
      EQUALS; NTG 1 /;MULTX; 8*0 /;/       | 24: EQUALS   | is a slash missing
      EQUALS; NTG 1 /;COPY; PERMX PERMY /  | 24: EQUALS   | missing slash
      NTG; 7*1 /                           | 23: NTG      | too few values: expected 8, found 7
      NTG; 8*1; 1 /                        | 24: NTG      | too many values: expected 8, found 9
      NTG; 4*1 /; 4*1 /                    | 23: NTG      | too few values
      NTG; 8*1 /; 1 /                      | 24: NTG      | expected a keyword
      NTG; 0,5 0,5 0,5 0,5 /               | 23: NTG      | decimal comma
      NTG; 8*0,5 /                         | 23: NTG      | decimal comma
      MULTIPLY; PERMZ 0,1 /;/              | 23: MULTIPLY | decimal comma
      NTG; 7*1 l /                         | 23: NTG      | 'l' is not a number
      NTG; 7*1 NaN /                       | 23: NTG      | 'NaN' is not a number
      NTG; 7*1 1e999 /                     | 23: NTG      | out of range
      NTG; 0*1 8*1 /                       | 23: NTG      | at least 1
      NTG; 99999999999999*1 /              | 23: NTG      | GiB of memory
      PERMX; 3*1; -5 4*1 /                 | 24: PERMX    | (2, 2, 1) is a negative permeability
      PERMX; -999 7*1 /                    | 22: PERMX    | (1, 1, 1) has no PERMX
      ADD; PERMY -101 /;/                  | 23: ADD      | negative permeability
      PORO; 8*25 /                         | 23: PORO     | above 1
      INCLUDE; 'none.inc' /                | 23: INCLUDE  | 'none.inc' is missing
      INCLUDE; './CASE.DATA' /             | 23: INCLUDE  | circular include
      INCLUDE; '$X/a' /                    | 23: INCLUDE  | PATHS does not define $X
      INCLUDE; 'none.inc /                 | 23: INCLUDE  | quote is not closed
      BOX; 1 3 1 1 1 1 /                   | 23: BOX      | outside the grid
      SPECGRID; 2 2 3 1 F /                | 23: SPECGRID | contradict
      DX; 7*10 11 /                        | 22: DX       | do not fit together
      MULTFLT; F1 0.1 /;/                  | 23: MULTFLT  | no fault named 'F1'
      NNC; 1 1 1 3 1 1 5 /;/               | 23: NNC      | outside the grid
      MULTREGT; 1 2 0.1 /;/                | 23: MULTREGT | FLUXNUM, which has not been given
      DUALPORO                             | 22: DUALPORO | not supported
      FILEUNIT; FIELD /                    | 23: FILEUNIT | the deck is in METRIC units
      MAPUNITS; METRES;MULTX 8*0 /         | 24: MAPUNITS | missing slash
      GRUPTREE; A FIELD /;MULTX 8*0 /;/    | 24: GRUPTREE | missing slash
      OPERATE; NTG 6* SQRT PORO /;/        | 23: OPERATE  | no known function
      OPERATE; PERMX 6* COPY PORV /;/      | 23: OPERATE  | PERMX from PORV is not supported
      OPERATE; PERMX 6* LOGE PORO /;/      | 23: OPERATE  | negative permeability

      CARFIN; L 6*1 3*2 /;ENDFIN           | 22: CARFIN   | not supported
      AQUNUM; 1 2 3 /;/                    | 22: AQUNUM   | not supported
      EDIT;MULTIPLY; DZNET 2 /;/           | 24: MULTIPLY | DZNET is not supported
      EDIT;ADD; TRANX -99 /;/              | 24: ADD      | is negative
      MULTIREG; PERMX 2 1 /;/              | 23: MULTIREG | FLUXNUM, which has not been given
      PROPS;MULTIPLY; PERMX 2 /;/          | 24: MULTIPLY | in the PROPS section
      MULTZZ; 8*0 /                        | 22: MULTZZ   | unknown
      """)
  void namesPlaceAndCause(String lines, String place, String cause) {
    assertMentions(error(BOXES + lines.replace(';', '\n')), "CASE.DATA:" + place + ": ", cause);
  }

  @Test
  void namesWhatIsMissing() {
    assertMentions(error(""), "CASE.DATA", "DIMENS");
    assertMentions(error(BOXES.replace("PERMX", "MULTX")), "CASE.DATA", "PERMX is missing");
    assertMentions(error(BOXES.replace("DY", "MULTX")), "DY is missing");
    assertMentions(error(BOXES + "ACTNUM\n 8*0 /"), "no cell is active");
  }

  @Test
  void missingSlashDoesNotSwallowTheUnits() {
    assertMentions(
        error(BOXES.replace("METRIC", "NSTACK\n 25\nFIELD\nTABDIMS\n /")),
        "NSTACK",
        "missing slash");
  }

  @Test
  void refusesHugeGridAtOnce() {
    assertMentions(
        error("DIMENS\n 100000 100000 100000 /"), "CASE.DATA:2: DIMENS", "GiB of memory");
  }

  @Test
  void refusesBinaryFile() {
    assertMentions(error("\0\0\0\u0010FILEHEAD\0\0\0dINTE\0\0\0\u0010"), "CASE.DATA:1", "binary");
  }

  @Test
  void namesTheIncludedFile() {
    Decks.write(folder, "ntg.inc", "-- comment\nNTG\n 1 /");
    assertMentions(error(BOXES + "INCLUDE\n ntg.inc /"), "ntg.inc:3: NTG");
  }

  @Test
  void goesOnWithoutUnsupportedKeywordsIfAsked() {
    String tail = "MULTZ\n 8*0.5 /\n";
    Path file =
        Decks.write(
            folder,
            "OTHER.DATA",
            BOXES
                + "COARSEN\n 1 2 0 /\n/\nCARFIN\n L 6*1 3*2 /\nPERMX\n 8*1 /\nENDFIN\nNOVELTY\n PERMX 1 /\n/\nODDITY\n"
                + tail);
    List<String> warnings = new ArrayList<>();
    Diagnostics lenient = new Diagnostics(keyword -> true, warnings::add);
    assertEquals(
        Decks.connections(Decks.reservoir(folder, BOXES + tail)),
        Decks.connections(Reservoir.of(Deck.readGrid(file, lenient), lenient)));
    assertEquals(4, warnings.size());
    assertMentions(String.join("\n", warnings), "COARSEN", "CARFIN", "NOVELTY", "ODDITY");
  }
}
