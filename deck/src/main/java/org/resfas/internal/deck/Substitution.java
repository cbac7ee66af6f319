package org.resfas.internal.deck;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;

/**
 * Puts a realization's array in the place of the deck's, while the deck is replayed. The array
 * starts with the realization's values. What would first set a cell, or sets all cells, keeps them,
 * and all else is an edit that applies.
 */
final class Substitution {
  /** Files give few digits, so two arrays that are this close say the same. */
  private static final double SAME = 0.02;

  private final Property property;
  private final double[] given;
  private final BitSet set = new BitSet();
  private final BitSet overwritten = new BitSet();
  private @Nullable Location lastOverwrite;
  private @Nullable Location editOfCopy;
  private boolean isCopy;
  private boolean wasRead;

  Substitution(Property property, double[] given) {
    this.property = property;
    this.given = given;
  }

  void start(CellArrays arrays, Location file) {
    System.arraycopy(given, 0, arrays.edit(property, file), 0, given.length);
  }

  Edit rewrite(Edit edit) {
    if (edit.target() != property) {
      wasRead |= edit.source() == property;
      return edit;
    }
    int[] cells = edit.cells();
    boolean anySet = Arrays.stream(cells).anyMatch(set::get);
    isCopy |= edit.kind() == Edit.Kind.COPY && set.isEmpty() && property != Property.PERMX;
    if (isCopy || edit.kind() == Edit.Kind.CHANGE) {
      editOfCopy = isCopy && (anySet || edit.kind() != Edit.Kind.COPY) ? edit.where() : editOfCopy;
      Arrays.stream(cells).filter(index -> isCopy).forEach(set::set);
      return edit;
    }
    boolean setsAll = cells.length == given.length && edit.kind() != Edit.Kind.COPY;
    if (anySet && (setsAll ? wasRead : edit.kind() == Edit.Kind.LISTING)) {
      throw ambiguous(edit.where(), "sets cells of " + property + " a second time");
    }
    BitSet edited = setsAll ? new BitSet() : (BitSet) set.clone();
    for (int index : cells) {
      set.set(index);
      overwritten.set(index, edited.get(index));
    }
    lastOverwrite = edit.where();
    return edit.with(
        (n, old) -> edited.get(cells[n]) ? edit.formula().apply(n, old) : given[cells[n]]);
  }

  void finish(CellArrays arrays, Diagnostics diagnostics) {
    double[] values = arrays.values(property);
    if (isCopy) {
      // The realization may give the array as it is before the deck's edits of its copy, or after.
      if (editOfCopy != null
          && IntStream.range(0, given.length)
              .anyMatch(i -> Math.abs(values[i] - given[i]) > SAME * given[i])) {
        throw ambiguous(
            editOfCopy,
            "edits a copy to make "
                + property
                + ", and gets other values than the realization has");
      }
      System.arraycopy(given, 0, values, 0, given.length);
    } else if (lastOverwrite != null && overwritten.cardinality() == given.length) {
      if (property == Property.PERMX) {
        throw ambiguous(lastOverwrite, "overwrites the last of PERMX");
      }
      diagnostics.warn(lastOverwrite, "this overwrites the realization's " + property);
    }
  }

  private InputException ambiguous(Location where, String what) {
    return where.error(
        "this " + what + ", so it is ambiguous what the realization's " + property + " replaces");
  }
}
