package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Decks.BOXES;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

class SkippedKeywordTest {
  private static final String FAULT = "FAULTS\n F 1 1 1 2 1 2 X /\n/\n";
  private static final String SEAL = "\nMULTFLT\n F 0.001 /\n/\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RPTISOL",
        "RPTRUNSP",
        "FIPOWG",
        "NRSOUT; 9000 /",
        "NOHMD; HMFAULTS /",
        "NOHMD",
        "LICENSES; networks /; lgr /;/",
        "PPCWMAX; 1 NO /; 2 NO /",
        "CPR",
        "CPR;/",
        "CPR; W1 1 1 1 /;/",
        "SAVE",
        "SAVE; UNFORMATTED /",
        "EOS; PR /; SRK /",
        "GECONT; FIELD WELL /; T1 1 /;/;/",
        "UDQ; DEFINE FU WOPR / 2 /;/",
        "PVTO; 1 2 3 4 /;/; 1 2 3 4 /;/",
        "ACTIONW; A W WWCT > 0.5 /;MULTX; 8*0 /;ENDACTIO",
        "FIPZON; 8*1 /",
        "TVDPFA; 0 1 /",
        "TUNING; 1 /;/; 12 /",
        "AQUCT; 1 2 3 /;/",
        "PSTEADY; 1 JAN 2000 /",
        "COMPORD; W INPUT /;/"
      })
  void swallowsNothing(String lines) {
    assertEquals(
        Decks.connections(Decks.reservoir(folder, BOXES + FAULT + SEAL)),
        Decks.connections(
            Decks.reservoir(folder, BOXES + FAULT + lines.replace(';', '\n') + SEAL)));
  }
}
