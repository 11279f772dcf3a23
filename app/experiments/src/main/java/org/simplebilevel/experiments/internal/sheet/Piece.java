package org.simplebilevel.experiments.internal.sheet;

/** One line of one cell. */
record Piece(String text, Style style) {
  static final Piece EMPTY = new Piece("", Style.WORDS);

  enum Style {
    WORDS,
    NUMBER,
    BEST,
    SPREAD
  }
}
