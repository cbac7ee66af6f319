package org.resfas.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverOptionsTest {
  @Test
  void stringsGiveEveryKindOfValue() {
    SolverOptions options =
        SolverOptions.fromMap(
            Map.of(
                "tolerance", " 1e-6 ", "threads", "3", "refresh", "FALSE", "relaxation", "krylov"));
    assertEquals(1e-6, options.get(Option.TOLERANCE));
    assertEquals(3, options.get(Option.THREADS));
    assertFalse(options.get(Option.REFRESH));
    assertEquals(Option.Relaxation.KRYLOV, options.get(Option.RELAXATION));
    assertTrue(options.isSet(Option.THREADS));
    assertFalse(options.isSet(Option.MODES));
  }

  @Test
  void everyOptionCanBeReadBackFromItsText() {
    for (SolverOptions options : List.of(SolverOptions.defaults(), SolverOptions.paper())) {
      Map<String, String> entries = new HashMap<>();
      Option.all().forEach(option -> entries.put(option.key(), options.get(option).toString()));
      assertEquals(options.toString(), SolverOptions.fromMap(entries).toString());
    }
  }

  @Test
  void otherKeysChangeThePreset() {
    assertEquals(
        SolverOptions.paper().with(Option.ANDERSON_DEPTH, 2).toString(),
        SolverOptions.fromMap(Map.of("anderson-depth", "2", "preset", "paper")).toString());
  }

  @Test
  void propertiesBringTheirDefaultsAndValuesThatAreNoStrings() {
    Properties defaults = new Properties();
    defaults.setProperty("modes", "4");
    defaults.setProperty("traces", "2");
    Properties properties = new Properties(defaults);
    properties.putAll(Map.of("traces", 3));
    assertEquals(4, SolverOptions.fromProperties(properties).get(Option.MODES));
    assertEquals(3, SolverOptions.fromProperties(properties).get(Option.TRACES));
  }

  @Test
  void anUnknownKeyListsTheKnownOnes() {
    String message = refusal("tolerence", "1");
    assertTrue(message.contains("'tolerence'") && message.contains("preset"), message);
    Option.all().forEach(option -> assertTrue(message.contains(option.key()), message));
  }

  @ParameterizedTest
  @CsvSource({
    "tolerance, -1, not negative",
    "tolerance, NaN, not negative",
    "tolerance, small, a number",
    "threads, 0, from 1",
    "threads, 1.5, whole",
    "refresh, yes, true or false",
    "relaxation, '', ilu or krylov",
    "preset, fast, default or paper"
  })
  void aBadValueSaysWhatIsExpected(String key, String value, String expected) {
    String message = refusal(key, value);
    assertTrue(
        message.contains(key) && message.contains(expected) && message.contains("'" + value + "'"),
        message);
  }

  @Test
  void changesAreCheckedAndLeaveTheOriginalAlone() {
    Executor executor = Runnable::run;
    SolverOptions original = SolverOptions.defaults().with(Option.MODES, 2);
    SolverOptions changed = original.withExecutor(executor).with(Option.MODES, 3);
    assertSame(executor, changed.executor().orElseThrow());
    assertEquals(2, original.get(Option.MODES));
    assertTrue(original.executor().isEmpty());
    assertThrows(IllegalArgumentException.class, () -> original.with(Option.MODES, 0));
  }

  private static String refusal(String key, String value) {
    return assertThrows(
            IllegalArgumentException.class, () -> SolverOptions.fromMap(Map.of(key, value)))
        .getMessage();
  }
}
