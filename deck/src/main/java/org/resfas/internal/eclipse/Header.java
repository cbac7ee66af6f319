package org.resfas.internal.eclipse;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.resfas.internal.deck.Units;
import org.resfas.internal.grid.ActiveCells;

/**
 * What each file of a case says about the whole.
 *
 * @param start the date at which the time is 0
 */
public record Header(Units units, ActiveCells cells, boolean hasOil, LocalDateTime start) {
  /** The code of the kind of simulator. */
  static final int BLACK_OIL = 100;

  /** Writes the arrays with which INIT starts. */
  public void writeInitial(ArrayWriter out) throws IOException {
    write(out, integers(0, 0), 0);
  }

  /** Returns INTEHEAD at a report step, without the sizes of the wells' arrays. */
  int[] integers(int report, double time) {
    LocalDateTime date = start.plusSeconds(Math.round(units.toSeconds(time)));
    int[] head = new int[411];
    head[2] = unitCode();
    for (int axis = 0; axis < 3; axis++) {
      head[8 + axis] = cells.dimensions().along(axis);
    }
    head[11] = cells.count();
    head[14] = hasOil ? 3 : 2; // 1 for oil, and 2 for water
    head[64] = date.getDayOfMonth();
    head[65] = date.getMonthValue();
    head[66] = date.getYear();
    head[68] = report;
    head[94] = BLACK_OIL;
    head[206] = date.getHour();
    head[207] = date.getMinute();
    head[410] = 1_000_000 * date.getSecond();
    return head;
  }

  static void write(ArrayWriter out, int[] integers, double time) throws IOException {
    out.integers("INTEHEAD", integers);
    out.flags("LOGIHEAD", 121);
    out.doubles("DOUBHEAD", Arrays.copyOf(new double[] {time}, 229));
  }

  int unitCode() {
    return switch (units) {
      case METRIC -> 1;
      case FIELD -> 2;
      case LAB -> 3;
    };
  }
}
