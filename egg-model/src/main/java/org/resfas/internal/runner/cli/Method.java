package org.resfas.internal.runner.cli;

import java.util.Locale;

/** The plugin's methods. */
enum Method {
  FAS,
  PICARD,
  NEWTON,
  FAS_PICARD;

  /** Returns the name of its provider. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
