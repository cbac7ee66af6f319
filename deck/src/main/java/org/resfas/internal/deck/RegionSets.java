package org.resfas.internal.deck;

/** Picks the array of regions that a record names by F, M or O. */
public final class RegionSets {
  private RegionSets() {}

  /** Returns the array that an item names, which the deck must give, or else the usual one. */
  public static Property named(Items record, int item, Property usual, CellArrays arrays) {
    Property set =
        !record.has(item)
            ? usual
            : switch (record
                .choice(item, "M", "F", "O", "MULTNUM", "FLUXNUM", "OPERNUM")
                .charAt(0)) {
              case 'M' -> Property.MULTNUM;
              case 'F' -> Property.FLUXNUM;
              default -> Property.OPERNUM;
            };
    if (!arrays.has(set) && set != Property.MULTNUM) {
      throw record.error("its regions are those of " + set + ", which has not been given");
    }
    return set;
  }

  /** Returns the default of EQUALREG and its kin: FLUXNUM, unless GRIDOPTS declares MULTNUM. */
  static Property ofEdits(Deck deck) {
    boolean onlyMultnum =
        deck.arrays().has(Property.MULTNUM) && !deck.arrays().has(Property.FLUXNUM);
    return declaresMultnum(deck) || onlyMultnum ? Property.MULTNUM : Property.FLUXNUM;
  }

  /** Returns the default of MULTREGT and MULTREGP: MULTNUM, unless the deck has only FLUXNUM. */
  public static Property ofMultipliers(Deck deck) {
    return declaresMultnum(deck) || deck.arrays().has(Property.MULTNUM)
        ? Property.MULTNUM
        : Property.FLUXNUM;
  }

  private static boolean declaresMultnum(Deck deck) {
    return deck.record("GRIDOPTS").filter(options -> options.integer(2, 0) > 0).isPresent();
  }
}
