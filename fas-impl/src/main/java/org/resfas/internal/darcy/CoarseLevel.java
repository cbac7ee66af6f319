package org.resfas.internal.darcy;

/** A level whose equation is posed by a finer one. */
interface CoarseLevel {
  /** Returns where the finer level writes. */
  Projection base();

  /** Takes in a new projected state. */
  void rebase();

  /** Goes back to the projected state, with new sources. */
  void rewind();
}
