package org.resfas.internal.summary;

/** One vector: a keyword that {@link Quantities} has, and what it is about. */
record Request(String keyword, Subject subject) {
  Quantity quantity() {
    return Quantities.find(keyword).orElseThrow();
  }
}
