package org.resfas.internal.runner.cli;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resfas.internal.runner.optimize.Control;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a value of --control. */
final class ControlFlag implements ITypeConverter<Control> {
  private static final Pattern FORM = Pattern.compile("(.+):([^:]*):([^:]*):([^:]*)");

  @Override
  public Control convert(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()
        || !Main.isFiniteNumber(parts.group(3))
        || !Main.isFiniteNumber(parts.group(4))) {
      throw refusal(text, "it must be PATTERN:KIND:LOW:HIGH, such as 'INJ*:RATE:0:320'");
    }
    Control.Kind[] kinds = Control.Kind.values();
    Control.Kind kind =
        Arrays.stream(kinds)
            .filter(known -> known.name().equalsIgnoreCase(parts.group(2)))
            .findAny()
            .orElseThrow(() -> refusal(text, "the kind must be one of " + Arrays.toString(kinds)));
    double low = Double.parseDouble(parts.group(3));
    double high = Double.parseDouble(parts.group(4));
    if (low < 0 || low >= high) {
      throw refusal(text, "LOW must be at least 0, and below HIGH");
    } else if (low == 0 && kind == Control.Kind.BHP) {
      throw refusal(text, "a pressure must be above 0");
    }
    return new Control(parts.group(1), kind, low, high);
  }

  private static TypeConversionException refusal(String text, String cause) {
    return new TypeConversionException("in '" + text + "', " + cause);
  }
}
