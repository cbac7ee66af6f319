package org.resfas.internal.runner.deck;

import java.util.List;
import java.util.Optional;

/** Interprets the keywords that edit cell arrays by name, such as EQUALS and COPY. */
record ArrayEdits(Section section, boolean forFlow, Diagnostics diagnostics) {
  void apply(List<Items> edits, CellArrays arrays) {
    IndexBox box = null;
    for (Items edit : edits) {
      box = arrays.boxOf(edit.atMost(8), box);
      boolean isCopy = edit.location().keyword().equals("COPY");
      Optional<Property> target = target(edit, edit.word(isCopy ? 2 : 1));
      if (target.isEmpty()) {
        continue;
      }
      if (!isCopy) {
        arrays.apply(edit, target.get(), box);
        continue;
      }
      Optional<Property> source = Property.named(edit.word(1)).filter(this::isRead);
      if (source.isPresent()) {
        arrays.copy(edit, source.get(), target.get(), box);
      } else {
        diagnostics.unsupported(
            edit.location(), "copying from " + edit.word(1) + " is not supported");
      }
    }
  }

  /** Refuses edits of a kind that is not supported, unless they change nothing that matters. */
  void refuse(List<Items> edits) {
    for (Items edit : edits) {
      String name = edit.word(edit.location().keyword().equals("COPYREG") ? 2 : 1);
      if (target(edit, name).isPresent()) {
        diagnostics.unsupported(
            edit.location(), "this keyword is not supported, and would change " + name);
      }
    }
  }

  /** Returns the array of a name, or nothing if it does not matter. */
  private Optional<Property> target(Items edit, String name) {
    Optional<Property> property = Property.named(name);
    if (property.isPresent()) {
      if (property.get().describesGrid() && !section.describesGrid()) {
        diagnostics.unsupported(
            edit.location(),
            "changing " + name + " in the " + section + " section is not supported");
        return Optional.empty();
      }
      return property.filter(this::isRead);
    }
    Optional<Keyword> known = Keyword.find(name);
    if (known.isPresent()
        ? known.get().role() != Keyword.Role.IRRELEVANT
        : section.describesGrid() || forFlow) {
      diagnostics.unsupported(
          edit.location(),
          "the array " + name + " is " + (known.isPresent() ? "not supported" : "unknown"));
    }
    return Optional.empty();
  }

  private boolean isRead(Property property) {
    return forFlow || property.describesGrid();
  }
}
