package org.resfas.internal.deck;

import java.util.Optional;

/**
 * Which keywords and arrays matter at one place in a deck.
 *
 * @param forFlow whether the deck is read for a simulation, rather than for its grid
 * @param hasOil whether that simulation has oil
 */
record Scope(Section section, boolean forFlow, boolean hasOil, Diagnostics diagnostics) {
  Scope in(Section next) {
    return new Scope(next, forFlow, hasOil, diagnostics);
  }

  Scope withOil() {
    return new Scope(section, forFlow, true, diagnostics);
  }

  Scope silent() {
    return new Scope(section, forFlow, hasOil, Diagnostics.silent());
  }

  boolean reads(Keyword.Role role) {
    return switch (role) {
      case SECTION, GENERAL, EDIT -> true;
      case GRID -> section.describesGrid();
      case FLOW -> forFlow;
      default -> false;
    };
  }

  /** Refuses a keyword or array that is not read, unless it changes nothing. */
  void skip(String name, Location where) {
    Keyword.Role role = Keyword.find(name).map(Keyword::role).orElse(null);
    String subject = name.equals(where.keyword()) ? "this keyword" : "the array " + name;
    if (forFlow) {
      diagnostics.pointToFlow();
    }
    if (role == null && (section.describesGrid() || forFlow)) {
      diagnostics.unsupported(where, name, subject + " is unknown, and may change the result");
    } else if (role == Keyword.Role.UNSUPPORTED
        || (role == Keyword.Role.UNSUPPORTED_FLOW && forFlow)
        || (role == Keyword.Role.UNSUPPORTED_FLOOD && hasOil)) {
      diagnostics.unsupported(
          where, name, subject + " is not supported, and would change the result");
    } else if (role == Keyword.Role.GRID && (forFlow || section != Section.SCHEDULE)) {
      diagnostics.unsupported(
          where, name, subject + " is not supported in the " + section + " section");
    } else if (role == Keyword.Role.ECLIPSE_ONLY) {
      diagnostics.warn(
          where,
          "as in OPM Flow, these switches are not applied; in Eclipse they may change any cell");
    }
  }

  /** Returns the array of a name if it is read here, and otherwise skips it. */
  Optional<Property> array(String name, Location where) {
    Optional<Property> property = Property.named(name).filter(found -> reads(found.role()));
    if (property.isEmpty()) {
      skip(name, where);
    }
    return property;
  }
}
