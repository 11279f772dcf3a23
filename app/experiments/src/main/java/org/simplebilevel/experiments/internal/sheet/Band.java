package org.simplebilevel.experiments.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Columns that fit side by side. A sheet that is too wide becomes several, one below the other. */
record Band(List<FittedColumn> columns, double gap) {
  /**
   * The shares of the width that a column of words may take, in the order in which they are tried.
   */
  private static final double[] SHARES = {0.7, 0.4, 0.3, 0.22};

  /**
   * Returns the fewest bands that fit a width, and of those the roomiest.
   *
   * @param gaps the spaces between columns that may be used, from the widest
   */
  static List<Band> fit(Sheet sheet, Ruler ruler, double width, double... gaps) {
    List<Band> best = List.of();
    List<Band> last = List.of();
    for (double share : SHARES) {
      for (double gap : gaps) {
        for (boolean narrow : new boolean[] {false, true}) {
          List<FittedColumn> columns =
              sheet.columns().stream()
                  .map(column -> FittedColumn.of(column, ruler, share * width, narrow))
                  .toList();
          last = split(columns, sheet.keys(), gap, width);
          if (last.stream().allMatch(band -> band.width() <= width)
              && (best.isEmpty() || last.size() < best.size())) {
            best = last;
          }
          if (best.size() == 1) {
            return best;
          }
        }
      }
    }
    return best.isEmpty() ? last : best;
  }

  /** Deals the columns out evenly, so that none is left alone at the end. */
  private static List<Band> split(List<FittedColumn> columns, int keys, double gap, double width) {
    int[] cuts =
        IntStream.rangeClosed(keys, columns.size())
            .filter(j -> j == keys || j == columns.size() || !columns.get(j).attached())
            .toArray();
    int others = cuts.length - 1;
    for (int count = 1; ; count++) {
      List<Band> bands = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        List<FittedColumn> own = new ArrayList<>(columns.subList(0, keys));
        own.addAll(columns.subList(cuts[others * k / count], cuts[others * (k + 1) / count]));
        bands.add(new Band(own, gap));
      }
      if (count >= others || bands.stream().allMatch(band -> band.width() <= width)) {
        return bands;
      }
    }
  }

  double width() {
    return columns.stream().mapToDouble(column -> column.width() + gap).sum() - gap;
  }

  /** Returns the lines of the header, which all end on the last. */
  List<List<Piece>> header() {
    return lines(columns.stream().map(FittedColumn::header).toList(), true);
  }

  List<List<Piece>> row(int index) {
    return lines(columns.stream().map(column -> column.cells().get(index)).toList(), false);
  }

  private static List<List<Piece>> lines(List<List<Piece>> cells, boolean atBottom) {
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    List<List<Piece>> lines = new ArrayList<>();
    for (int i = 0; i < height; i++) {
      List<Piece> line = new ArrayList<>();
      for (List<Piece> cell : cells) {
        int at = atBottom ? i - height + cell.size() : i;
        line.add(at >= 0 && at < cell.size() ? cell.get(at) : Piece.EMPTY);
      }
      lines.add(line);
    }
    return lines;
  }
}
