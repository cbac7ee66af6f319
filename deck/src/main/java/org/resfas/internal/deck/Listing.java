package org.resfas.internal.deck;

import java.util.Arrays;
import java.util.Set;

/** Reads the values that a deck lists for a cell array. */
final class Listing {
  /** What modelling tools write where a property is undefined. */
  private static final Set<Double> NULL_MARKS = Set.of(-999.0, -999.25, -9999.0, -99_999.0);

  private Listing() {}

  /** Returns an edit of the cells of a box that get a value: NaN if they are marked undefined. */
  static Edit read(Property property, IndexBox box, ArraySource source) {
    Location where = source.location();
    where.requireMemory(3.0 * Double.BYTES * box.size(), "an array of " + box.size() + " values");
    int[] cells = new int[box.size()];
    double[] values = new double[box.size()];
    int[] given = {0};
    int count =
        source.array(
            box.size(),
            (position, value) -> {
              int index = box.cell(position);
              String fault = property.fault(value);
              if (fault != null && !NULL_MARKS.contains(value)) {
                throw source
                    .location()
                    .error(
                        Numbers.shown(value)
                            + " in cell "
                            + box.grid().describe(index)
                            + " "
                            + fault);
              }
              cells[given[0]] = index;
              values[given[0]++] = fault == null ? value : Double.NaN;
            });
    boolean upperLayers =
        property.isGeometry()
            ? count > 0 && count % box.layerSize() == 0
            : property.isCopiedDown() && box.k0() == 0 && count == box.layerSize();
    if (count < box.size() && !upperLayers) {
      throw source.tooFew(box.size(), count);
    }
    int[] changed = given[0] == cells.length ? cells : Arrays.copyOf(cells, given[0]);
    return new Edit(where, Edit.Kind.LISTING, property, null, changed, (n, old) -> values[n]);
  }
}
