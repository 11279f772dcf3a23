package org.simplebilevel.experiments.internal.sheet;

/** One line of one cell. */
record Piece(String text, Style style) {
  static final Piece EMPTY = new Piece("", Style.WORDS);

  enum Style {
    WORDS,
    /** A further line of words, which is indented so that it is not taken for a row. */
    CONTINUED,
    NUMBER,
    BEST,
    SPREAD
  }
}
