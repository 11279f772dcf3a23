package org.simplebilevel.experiments.internal.sheet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.sheet.Piece.Style;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.Sheet.Entry;

/** A column whose header and cells are broken into lines. */
record FittedColumn(
    boolean numeric, boolean attached, List<Piece> header, List<List<Piece>> cells, double width) {
  /**
   * Breaks a column into lines.
   *
   * @param limit the width that words may take
   * @param narrow whether the header is wrapped to the width of the cells
   */
  static FittedColumn of(Column column, Ruler ruler, double limit, boolean narrow) {
    List<List<Piece>> cells =
        column.entries().stream()
            .map(entry -> column.numeric() ? number(entry) : hanging(entry.text(), ruler, limit))
            .toList();
    double width = widest(cells.stream().flatMap(List::stream), ruler);
    double longestWord =
        Stream.of(column.header().split(" |(?<=-)(?=\\p{L})", -1))
            .mapToDouble(ruler::widthOf)
            .max()
            .orElse(0);
    List<Piece> header =
        words(
            column.header(), ruler, narrow ? Math.max(width, Math.min(longestWord, limit)) : limit);
    return new FittedColumn(
        column.numeric(),
        column.attached(),
        header,
        cells,
        Math.max(width, widest(header.stream(), ruler)));
  }

  private static List<Piece> number(Entry entry) {
    Piece value = new Piece(entry.text(), entry.best() ? Style.BEST : Style.NUMBER);
    return entry.spread().isEmpty()
        ? List.of(value)
        : List.of(value, new Piece(entry.spread(), Style.SPREAD));
  }

  private static List<Piece> words(String text, Ruler ruler, double width) {
    return ruler.wrap(text, width).stream().map(line -> new Piece(line, Style.WORDS)).toList();
  }

  private static List<Piece> hanging(String text, Ruler ruler, double width) {
    List<Piece> whole = words(text, ruler, width);
    if (whole.size() == 1) {
      return whole;
    }
    List<String> lines = ruler.wrap(text, width - ruler.widthOf(new Piece("", Style.CONTINUED)));
    return IntStream.range(0, lines.size())
        .mapToObj(i -> new Piece(lines.get(i), i == 0 ? Style.WORDS : Style.CONTINUED))
        .toList();
  }

  private static double widest(Stream<Piece> pieces, Ruler ruler) {
    return pieces.mapToDouble(ruler::widthOf).max().orElse(0);
  }
}
