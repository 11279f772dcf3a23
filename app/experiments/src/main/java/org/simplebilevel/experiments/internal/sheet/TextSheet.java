package org.simplebilevel.experiments.internal.sheet;

import java.util.ArrayList;
import java.util.List;

/** A sheet as plain text that a terminal need not wrap. */
public final class TextSheet {
  /** Below this width, not even a name and one number fit. */
  private static final int NARROWEST = 40;

  private static final Ruler RULER = piece -> Terminal.cellsOf(shown(piece));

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
    return switch (piece.style()) {
      case BEST -> "*" + piece.text();
      case CONTINUED -> "  " + piece.text();
      case WORDS, NUMBER, SPREAD -> piece.text();
    };
  }
}
