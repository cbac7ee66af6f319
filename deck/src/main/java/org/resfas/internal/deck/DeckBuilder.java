package org.resfas.internal.deck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What has been read of a deck so far, from text and binary files alike. */
final class DeckBuilder {
  private static final int BYTES_PER_CELL = 100;

  private final Location whole;
  private final Map<String, double[]> vectors = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<Consumer<CellArrays>> recipe = new ArrayList<>();
  private @Nullable CellArrays arrays;
  private @Nullable IndexBox box;

  /** The arrays are made once the deck gives its size, unless they are given here. */
  DeckBuilder(Location whole, @Nullable CellArrays arrays) {
    this.whole = whole;
    this.arrays = arrays;
  }

  /** Returns a view of the deck. Its size must be known at the given place. */
  Deck soFar(Location where) {
    if (arrays == null) {
      throw where.error("the size of the grid is missing: DIMENS or SPECGRID must come first");
    }
    return new Deck(whole, arrays, vectors, entries, recipe);
  }

  Deck finish(Diagnostics diagnostics) {
    Deck deck = soFar(whole);
    deck.arrays().finish(whole, diagnostics);
    deck.requireUnits(deck.units());
    return deck;
  }

  void add(Entry entry) {
    entries.add(entry);
  }

  IndexBox box(Location where) {
    return box == null ? IndexBox.all(soFar(where).dimensions()) : box;
  }

  void setBox(Items limits) {
    box = IndexBox.read(soFar(limits.location()).dimensions(), limits.atMost(6), 1);
  }

  void endBox() {
    box = null;
  }

  void startSection(Section section) {
    endBox();
    if (arrays != null && section == Section.EDIT) {
      perform(arrays, CellArrays::startEditSection);
    }
  }

  /** Takes NX, NY and NZ from three items. */
  void setDimensions(Items items, int first) {
    double cells =
        items.positive(first, "NX")
            * items.positive(first + 1, "NY")
            * items.positive(first + 2, "NZ");
    String size =
        items.name(first)
            + " x "
            + items.name(first + 1)
            + " x "
            + items.name(first + 2)
            + " cells";
    Dimensions known = arrays == null ? null : arrays.dimensions();
    if (known == null) {
      items.location().requireMemory(BYTES_PER_CELL * cells, size);
    }
    if (cells > Dimensions.MAX_CELLS) {
      throw items.error(size + " are more than the limit of " + Dimensions.MAX_CELLS);
    }
    Dimensions given =
        new Dimensions(items.integer(first), items.integer(first + 1), items.integer(first + 2));
    if (known == null) {
      arrays = new CellArrays(given);
    } else if (!given.equals(known)) {
      throw items.error(size + " contradict the " + known + " given before");
    }
  }

  /** Takes a record of SPECGRID. */
  void specifyGrid(Items items) {
    if (items.atMost(5).integer(4, 1) != 1 || (items.has(5) && items.word(5).matches("T.*|1"))) {
      throw items.error("radial grids and several reservoirs in one grid are not supported");
    }
    setDimensions(items, 1);
  }

  /** Reads the array that the source's location names: a cell array, into the box, or a vector. */
  void read(ArraySource source) {
    Location where = source.location();
    Deck deck = soFar(where);
    Property.named(where.keyword())
        .ifPresentOrElse(
            property -> {
              Edit listing = Listing.read(property, box(where), source);
              perform(deck.arrays(), target -> target.apply(listing));
            },
            () -> readVector(source, deck.dimensions()));
  }

  /** Applies a keyword that edits arrays by name, such as EQUALS. */
  void edit(Entry entry, Scope scope) {
    Deck deck = soFar(entry.location());
    IndexBox within = box(entry.location());
    entry.records().forEach(new ArrayEdits(scope, deck, within)::apply);
    recipe.add(
        other -> {
          Deck again = new Deck(whole, other, vectors, entries, recipe);
          entry.records().forEach(new ArrayEdits(scope.silent(), again, within)::apply);
        });
  }

  private void perform(CellArrays target, Consumer<CellArrays> step) {
    step.accept(target);
    recipe.add(step);
  }

  private void readVector(ArraySource source, Dimensions grid) {
    Location where = source.location();
    long pillars = (grid.nx() + 1L) * (grid.ny() + 1L);
    long length =
        switch (where.keyword()) {
          case "COORD" -> 6 * pillars;
          case "DEPTHZ" -> pillars;
          case "ZCORN" -> 8L * grid.cells();
          default -> grid.along(where.keyword().charAt(1) - 'X');
        };
    where.requireMemory(
        (double) Double.BYTES * length + (double) BYTES_PER_CELL * grid.cells(), grid + " cells");
    double[] values = new double[(int) Math.min(length, Integer.MAX_VALUE - 8)];
    Arrays.fill(values, Double.NaN);
    int count = source.array(values.length, (position, value) -> values[position] = value);
    if (count < length) {
      throw source.tooFew(values.length, count);
    }
    boolean isSize = where.keyword().endsWith("V");
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i]) || (isSize && values[i] < 0)) {
        throw where.error(
            "value "
                + (i + 1)
                + " is "
                + (values[i] < 0 ? "negative" : "defaulted")
                + " or out of range");
      }
    }
    vectors.put(where.keyword(), values);
    add(new Entry(where, List.of()));
  }
}
