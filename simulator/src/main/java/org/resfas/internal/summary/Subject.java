package org.resfas.internal.summary;

/**
 * What a vector is about.
 *
 * @param name that of a well or group, or empty
 * @param number that of a region, aquifer or cell, counted from 1; or 0
 */
record Subject(Kind kind, String name, int number) {
  static final Subject FIELD = new Subject(Kind.FIELD, "", 0);

  /** Each has the initial of its keywords. */
  enum Kind {
    FIELD,
    GROUP,
    WELL,
    REGION,
    BLOCK,
    AQUIFER;

    /** Returns the kind that a keyword is about. Those of time count as the field's. */
    static Kind of(String keyword) {
      for (Kind kind : values()) {
        if (kind.name().charAt(0) == keyword.charAt(0)) {
          return kind;
        }
      }
      return FIELD;
    }
  }
}
