package org.resfas.simulator;

/** What may hold a well back, by its name in a deck. A well keeps whichever limit binds first. */
public enum Limit {
  /** The surface rate of oil. */
  ORAT,
  /** The surface rate of water, produced or injected. */
  WRAT,
  /** The surface rate of oil and water together. */
  LRAT,
  /** The rate in reservoir volumes. */
  RESV,
  /** The bottom-hole pressure: a producer's lowest, or an injector's highest. */
  BHP
}
