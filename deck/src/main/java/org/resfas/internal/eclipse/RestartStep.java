package org.resfas.internal.eclipse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.resfas.internal.deck.Dimensions;

/**
 * One report step of the UNRST file. It has what viewers need, which is too little for a restart.
 *
 * @param saturations those of water
 */
public record RestartStep(
    int report, double time, double[] pressures, double[] saturations, List<ShownWell> wells) {
  /**
   * A well during the step. Rates are at the surface, and positive for production.
   *
   * @param headI counted from 1
   * @param connections the factor of each, by active cell, from the heel to the toe
   */
  public record ShownWell(
      String name,
      int headI,
      int headJ,
      boolean injects,
      boolean open,
      double oil,
      double water,
      double pressure,
      Map<Integer, Double> connections) {}

  // The entries of a well or connection in each array. Readers look at fixed places in them.
  private static final int IWEL = 155;
  private static final int XWEL = 130;
  private static final int ICON = 25;
  private static final int SCON = 41;

  private static final int PRODUCER = 1;
  private static final int WATER_INJECTOR = 3;

  /** Writes it. */
  public void write(ArrayWriter out, Header header) throws IOException {
    int most = wells.stream().mapToInt(well -> well.connections.size()).reduce(1, Math::max);
    int[] head = header.integers(report, time);
    head[16] = wells.size();
    head[17] = most;
    head[24] = IWEL;
    head[26] = XWEL;
    head[27] = 1; // words of ZWEL
    head[32] = ICON;
    head[33] = SCON;
    out.integers("SEQNUM", report);
    Header.write(out, head, time);
    if (!wells.isEmpty()) {
      writeWells(out, header);
      writeConnections(out, header, most);
    }
    out.message("STARTSOL");
    out.reals("PRESSURE", pressures);
    out.reals("SWAT", saturations);
    out.message("ENDSOL");
  }

  private void writeWells(ArrayWriter out, Header header) throws IOException {
    int[] integers = new int[IWEL * wells.size()];
    double[] results = new double[XWEL * wells.size()];
    for (int n = 0; n < wells.size(); n++) {
      ShownWell well = wells.get(n);
      integers[IWEL * n] = well.headI;
      integers[IWEL * n + 1] = well.headJ;
      integers[IWEL * n + 2] =
          well.connections.keySet().stream()
              .findFirst()
              .map(cell -> position(header, cell, 2))
              .orElse(1);
      integers[IWEL * n + 4] = well.connections.size();
      integers[IWEL * n + 6] = well.injects ? WATER_INJECTOR : PRODUCER;
      integers[IWEL * n + 10] = well.open ? 1 : 0;
      results[XWEL * n] = well.oil;
      results[XWEL * n + 1] = well.water;
      results[XWEL * n + 3] = well.oil + well.water;
      results[XWEL * n + 6] = well.pressure;
    }
    out.integers("IWEL", integers);
    out.doubles("XWEL", results);
    out.words("ZWEL", wells.stream().map(ShownWell::name).toList());
  }

  private void writeConnections(ArrayWriter out, Header header, int most) throws IOException {
    int[] integers = new int[ICON * most * wells.size()];
    double[] factors = new double[SCON * most * wells.size()];
    for (int n = 0; n < wells.size(); n++) {
      int count = 0;
      for (Map.Entry<Integer, Double> connection : wells.get(n).connections.entrySet()) {
        int at = most * n + count++;
        integers[ICON * at] = count;
        for (int axis = 0; axis < 3; axis++) {
          integers[ICON * at + 1 + axis] = position(header, connection.getKey(), axis);
        }
        integers[ICON * at + 5] = 1; // open
        factors[SCON * at] = connection.getValue();
      }
    }
    out.integers("ICON", integers);
    out.reals("SCON", factors);
  }

  private static int position(Header header, int cell, int axis) {
    Dimensions grid = header.cells().dimensions();
    return grid.position(header.cells().index(cell), axis) + 1;
  }
}
