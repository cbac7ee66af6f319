package org.resfas.api;

/** How a face takes s = mobility * k(p) from its two sides. A perforation takes its cell's. */
public enum FaceAveraging {
  /** Each half transmissibility is scaled by its own cell's s. A pressure face takes its cell's. */
  HARMONIC,
  /**
   * The whole transmissibility is scaled by s of the side that the flow comes from. Inflow through
   * a pressure face takes k at the face's pressure.
   */
  UPSTREAM,
  /**
   * The whole transmissibility is scaled by the mean of s on the two sides. The outer side of a
   * pressure face has k at the face's pressure.
   */
  ARITHMETIC
}
