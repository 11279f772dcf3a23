package org.simplebilevel.experiments.internal.sheet;

import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A sheet as plain text that a terminal need not wrap. */
public final class TextSheet {
  /** Below this width, not even a name and one number fit. */
  private static final int NARROWEST = 40;

  private static final Set<UnicodeScript> DOUBLE_WIDTH =
      EnumSet.of(
          UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA, UnicodeScript.HANGUL);
  private static final Ruler RULER =
      piece -> shown(piece).codePoints().map(TextSheet::cellsOf).sum();

  private final Sheet sheet;
  private final int width;
  private final List<Band> bands;

  public TextSheet(Sheet sheet, int width) {
    this.sheet = sheet;
    this.width = Math.max(width, NARROWEST);
    this.bands = Band.fit(sheet, RULER, this.width, 2, 1);
  }

  /** Returns how many tables the columns are split over. */
  public int parts() {
    return bands.size();
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    for (Band band : bands) {
      band.header().forEach(line -> lines.add(text(band, line)));
      for (int i = 0; i < sheet.rows(); i++) {
        sheet
            .headingAbove(i)
            .ifPresent(
                heading -> {
                  lines.add("");
                  lines.addAll(RULER.wrap(heading + ":", width));
                });
        band.row(i).forEach(line -> lines.add(text(band, line)));
      }
      lines.add("");
    }
    sheet.notesWith("*").forEach(note -> lines.addAll(RULER.wrap(note, width)));
    return String.join(System.lineSeparator(), lines).stripTrailing();
  }

  private static String text(Band band, List<Piece> line) {
    List<String> cells = new ArrayList<>();
    for (FittedColumn column : band.columns()) {
      Piece piece = line.get(cells.size());
      String fill = " ".repeat((int) (column.width() - RULER.widthOf(piece)));
      cells.add(column.numeric() ? fill + shown(piece) : shown(piece) + fill);
    }
    return String.join(" ".repeat((int) band.gap()), cells).stripTrailing();
  }

  private static String shown(Piece piece) {
    return piece.style() == Piece.Style.BEST ? "*" + piece.text() : piece.text();
  }

  private static int cellsOf(int character) {
    if (Character.getType(character) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return DOUBLE_WIDTH.contains(UnicodeScript.of(character)) ? 2 : 1;
  }
}
