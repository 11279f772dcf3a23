package org.simplebilevel.experiments.internal.sheet;

import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Measures text in the cells of a terminal. */
public final class Terminal {
  private static final Set<UnicodeScript> DOUBLE_WIDTH =
      EnumSet.of(
          UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA, UnicodeScript.HANGUL);

  private Terminal() {}

  public static int cellsOf(String text) {
    return text.codePoints().map(Terminal::cellsOf).sum();
  }

  /** Breaks text into lines of at most so many cells. Control characters become spaces. */
  public static List<String> wrap(String text, int cells) {
    Ruler ruler = piece -> cellsOf(piece.text());
    return ruler.wrap(text, cells);
  }

  private static int cellsOf(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    } else if (c >= 0xff00 && c <= 0xffdc) {
      // The full-width forms come before the half-width ones.
      return c <= 0xff60 ? 2 : 1;
    }
    boolean eastAsianSign = c >= 0x3000 && c <= 0x30ff;
    boolean emoji = c >= 0x1f300 && c <= 0x1faff;
    return eastAsianSign || emoji || DOUBLE_WIDTH.contains(UnicodeScript.of(c)) ? 2 : 1;
  }
}
