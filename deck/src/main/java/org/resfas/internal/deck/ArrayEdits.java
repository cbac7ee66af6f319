package org.resfas.internal.deck;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Interprets one use of a keyword that edits cell arrays by name, such as EQUALS or OPERATER. */
final class ArrayEdits {
  private final Scope scope;
  private final Deck deck;
  private final CellArrays arrays;

  /** A record that gives no box has that of the record before. */
  private IndexBox box;

  ArrayEdits(Scope scope, Deck deckSoFar, IndexBox box) {
    this.scope = scope;
    this.box = box;
    deck = deckSoFar;
    arrays = deck.arrays();
  }

  void apply(Items record) {
    switch (record.location().keyword()) {
      case "COPY" -> copy(record, inBox(record.atMost(8), 3));
      case "COPYREG" -> copy(record, inRegion(record.atMost(4)));
      case "COPYBOX" -> copyBox(record.atMost(13));
      case "OPERATE" -> operate(record, 8, inBox(record.atMost(11), 2));
      case "OPERATER" -> operate(record, 3, () -> inNamedRegion(record.atMost(7)));
      case "EQUALREG", "ADDREG", "MULTIREG" -> scalar(record, inRegion(record.atMost(4)));
      default -> scalar(record, inBox(record.atMost(8), 3));
    }
  }

  private void scalar(Items record, Supplier<int[]> cells) {
    Property target = target(record, 1);
    if (target != null) {
      boolean sets = record.location().keyword().startsWith("EQUAL");
      DoubleUnaryOperator change = Operations.scalar(record);
      Edit.Kind kind = sets ? Edit.Kind.CONSTANT : Edit.Kind.CHANGE;
      apply(record, kind, target, null, cells.get(), (n, old) -> change.applyAsDouble(old));
    }
  }

  private void copy(Items record, Supplier<int[]> cells) {
    Property target = target(record, 2);
    if (target != null) {
      combine(record, target, record.word(1), false, cells, (y, x) -> x);
    }
  }

  private void operate(Items record, int first, Supplier<int[]> cells) {
    Property target = target(record, 1);
    if (target != null) {
      boolean readsTarget = Operations.readsTarget(record.word(first));
      combine(
          record,
          target,
          record.word(first + 1),
          readsTarget,
          cells,
          Operations.function(record, first));
    }
  }

  private void combine(
      Items record,
      Property target,
      String name,
      boolean readsTarget,
      Supplier<int[]> selection,
      DoubleBinaryOperator function) {
    Property source = source(record, name, target);
    if (source == null) {
      return;
    }
    int[] cells = selection.get();
    // The edit of a derived array waits, while the deck may change its source again.
    double[] now = Arrays.stream(cells).mapToDouble(index -> arrays.value(source, index)).toArray();
    Edit.Kind kind = readsTarget || source == target ? Edit.Kind.CHANGE : Edit.Kind.COPY;
    apply(
        record,
        kind,
        target,
        source,
        cells,
        (n, old) ->
            function.applyAsDouble(
                old, source.isDerived() ? arrays.value(source, cells[n]) : now[n]));
  }

  private void copyBox(Items record) {
    Property target = target(record, 1);
    if (target == null) {
      return;
    }
    int[] from = IndexBox.read(arrays.dimensions(), record, 2).cells().toArray();
    int[] to = IndexBox.read(arrays.dimensions(), record, 8).cells().toArray();
    if (from.length != to.length || from[from.length - 1] - from[0] != to[to.length - 1] - to[0]) {
      throw record.error("the two boxes differ in shape");
    }
    double[] copied = new double[from.length];
    // The boxes may overlap, so one pass reads and another writes.
    apply(
        record,
        Edit.Kind.CHANGE,
        target,
        target,
        from,
        (n, old) -> {
          copied[n] = old;
          return old;
        });
    apply(record, Edit.Kind.CHANGE, target, target, to, (n, old) -> copied[n]);
  }

  private void apply(
      Items record,
      Edit.Kind kind,
      Property target,
      @Nullable Property source,
      int[] cells,
      Edit.Formula formula) {
    if (kind == Edit.Kind.CHANGE) {
      requireGiven(record, target);
    }
    arrays.apply(new Edit(record.location(), kind, target, source, cells, formula));
  }

  /** Returns the array that an item names, or null if it does not matter. */
  private @Nullable Property target(Items record, int item) {
    return scope.array(record.word(item), record.location()).orElse(null);
  }

  private @Nullable Property source(Items record, String name, Property target) {
    Property source = Property.named(name).orElse(null);
    boolean isRead = source != null && (source.role() != Keyword.Role.FLOW || scope.forFlow());
    if (source == null || !isRead || !source.isKnownTo(target)) {
      scope
          .diagnostics()
          .unsupported(
              record.location(),
              "computing " + target.keyword() + " from " + name + " is not supported");
      return null;
    }
    requireGiven(record, source);
    return source;
  }

  private void requireGiven(Items record, Property property) {
    // In PROPS, the default of SATNUM and its kin may yet give way to the REGIONS section.
    boolean hasDefault =
        !Double.isNaN(property.defaultValue())
            && !(property.role() == Keyword.Role.FLOW && scope.section() == Section.PROPS);
    if (!arrays.has(property) && !property.isDerived() && !hasDefault) {
      throw record.error(property.keyword() + " has not been given yet");
    }
  }

  private Supplier<int[]> inBox(Items record, int first) {
    if (record.hasAny(first, first + 5)) {
      box = IndexBox.read(arrays.dimensions(), record, first);
    }
    return () -> box.cells().toArray();
  }

  private Supplier<int[]> inRegion(Items record) {
    return () -> cellsOf(record, 3, RegionSets.named(record, 4, RegionSets.ofEdits(deck), arrays));
  }

  private int[] inNamedRegion(Items record) {
    String name = record.has(7) ? record.word(7) : "OPERNUM";
    Property set =
        name.length() == 1
            ? RegionSets.named(record, 7, Property.OPERNUM, arrays)
            : source(record, name, Property.OPERNUM);
    return set == null ? new int[0] : cellsOf(record, 2, set);
  }

  private int[] cellsOf(Items record, int item, Property set) {
    int region = record.integer(item);
    int[] cells =
        IntStream.range(0, arrays.dimensions().cells())
            .filter(index -> arrays.value(set, index) == region)
            .toArray();
    if (cells.length == 0) {
      scope.diagnostics().warn(record.location(), "no cell is in region " + region + " of " + set);
    }
    return cells;
  }
}
