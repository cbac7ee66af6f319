package org.resfas.internal.solver;

/** The methods that are provided. */
enum NonlinearMethod {
  FAS,
  PICARD,
  NEWTON
}
