package org.resfas.internal.schedule;

import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;

/** Refuses the items of one record that are not supported. */
record Refusals(Items items, Diagnostics diagnostics) {
  /** Refuses a feature if the record asks for it. */
  void when(boolean asked, String feature) {
    if (asked) {
      diagnostics.unsupported(items.location(), feature + " is not supported");
    }
  }
}
