package org.resfas.internal.deck;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The arithmetic of the keywords that edit arrays. */
final class Operations {
  private Operations() {}

  /** Returns the new value as a function of the old, for EQUALS and its kin. */
  static DoubleUnaryOperator scalar(Items record) {
    String keyword = record.location().keyword();
    double operand = keyword.endsWith("REG") ? record.number(2, 0) : record.number(2);
    return switch (keyword) {
      case "ADD", "ADDREG" -> value -> value + operand;
      case "MULTIPLY", "MULTIREG" -> value -> value * operand;
      case "MINVALUE" -> value -> Math.max(value, operand);
      case "MAXVALUE" -> value -> Math.min(value, operand);
      default -> value -> operand;
    };
  }

  /**
   * Returns the new value as a function of the old one y and the source x, for OPERATE. The items
   * are the function's name, the source, and the two parameters.
   */
  static DoubleBinaryOperator function(Items record, int first) {
    double a = record.number(first + 2, 0);
    double b = record.number(first + 3, 0);
    return switch (record.word(first)) {
      case "MULTA" -> (y, x) -> a * x + b;
      case "POLY" -> (y, x) -> y + a * Math.pow(x, b);
      case "SLOG" -> (y, x) -> Math.pow(10, a + b * x);
      case "LOG10" -> (y, x) -> Math.log10(x);
      case "LOGE" -> (y, x) -> Math.log(x);
      case "INV" -> (y, x) -> 1 / x;
      case "MULTX" -> (y, x) -> a * x;
      case "ADDX" -> (y, x) -> a + x;
      case "COPY" -> (y, x) -> x;
      case "MAXLIM" -> (y, x) -> Math.min(a, x);
      case "MINLIM" -> (y, x) -> Math.max(a, x);
      case "MULTP" -> (y, x) -> a * Math.pow(x, b);
      case "ABS" -> (y, x) -> Math.abs(x);
      case "MULTIPLY" -> (y, x) -> y * x;
      default ->
          throw record.error(
              "item " + first + " is no known function: '" + record.name(first) + "'");
    };
  }

  /** Returns whether a function of OPERATE reads the old value. */
  static boolean readsTarget(String function) {
    return function.equals("POLY") || function.equals("MULTIPLY");
  }
}
