package org.resfas.internal.solver;

/** The methods that are provided. */
enum Method {
  FAS,
  PICARD,
  NEWTON
}
