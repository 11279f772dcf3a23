package org.simplebilevel.experiments.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A sheet as LaTeX that fits the page of an article, and needs no package but booktabs. */
public final class LatexSheet {
  /** In ems of the footnote size: the least that the class article offers at 10, 11 or 12 pt. */
  private static final double WIDTH = 38.5;

  /** A tabular cannot break across pages, so a long table becomes several. */
  private static final int MOST_LINES = 42;

  private static final String OPENING =
      """
      %% Needs \\usepackage{booktabs}. It fits an article; with graphicx, it shrinks to a narrower column.
      %s\\begingroup
      \\footnotesize
      \\providecommand{\\bilevelfit}[1]{\\par\\smallskip\\noindent\\sbox0{#1}%%
        \\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox\\sbox0{\\resizebox{\\linewidth}{!}{#1}}\\fi\\fi
        \\hfill\\usebox0\\hfill\\null\\par\\smallskip}
      """;

  private static final Ruler RULER =
      piece ->
          (piece.style() == Piece.Style.CONTINUED ? 1 : 0)
              + LatexText.ems(piece.text())
                  * switch (piece.style()) {
                    case BEST -> 1.16;
                    case SPREAD -> 0.95;
                    case WORDS, CONTINUED, NUMBER -> 1;
                  };

  private final Sheet sheet;
  private final List<Band> bands;

  public LatexSheet(Sheet sheet) {
    this.sheet = sheet;
    this.bands = Band.fit(sheet, RULER, WIDTH, 1.3, 0.9);
  }

  /** Returns how many tables the columns are split over. */
  public int parts() {
    return bands.size();
  }

  @Override
  public String toString() {
    StringBuilder tex = new StringBuilder();
    for (Band band : bands) {
      tex.append("\\setlength{\\tabcolsep}{").append(band.gap() / 2).append("em}\n");
      for (int row = 0; row < sheet.rows(); ) {
        row = tabular(band, row, tex);
      }
    }
    tex.append("\\raggedright\\noindent\n");
    RULER
        .wrap(String.join(" ", sheet.notesWith("Bold")), WIDTH)
        .forEach(line -> tex.append(LatexText.escape(line)).append('\n'));
    String definitions = tex.indexOf(LatexText.FOREIGN) < 0 ? "" : LatexText.DEFINITION;
    return OPENING.formatted(definitions) + tex + "\\par\n\\endgroup\n";
  }

  /** Writes the rows that fit on a page, and returns the first that is left. */
  private int tabular(Band band, int first, StringBuilder tex) {
    List<String> lines = new ArrayList<>();
    band.header().forEach(line -> lines.add(line(line)));
    int row = first;
    for (; row < sheet.rows(); row++) {
      List<String> next = new ArrayList<>();
      boolean starts = row == first || sheet.headingAbove(row).isPresent();
      if (starts) {
        next.add("\\midrule");
      }
      if (starts && !sheet.headings().isEmpty()) {
        for (String part : RULER.wrap(sheet.headings().get(row), WIDTH / 1.1)) {
          next.add(
              "\\multicolumn{"
                  + band.columns().size()
                  + "}{@{}l@{}}{\\itshape "
                  + LatexText.escape(part)
                  + "} \\\\");
        }
      }
      band.row(row).forEach(line -> next.add(line(line)));
      if (row > first && lines.size() + next.size() > MOST_LINES) {
        break;
      }
      lines.addAll(next);
    }
    tex.append("\\bilevelfit{\\begin{tabular}{@{}");
    band.columns().forEach(column -> tex.append(column.numeric() ? 'r' : 'l'));
    tex.append("@{}}\n\\toprule\n").append(String.join("\n", lines));
    tex.append("\n\\bottomrule\n\\end{tabular}}\n");
    return row;
  }

  private static String line(List<Piece> pieces) {
    return pieces.stream().map(LatexSheet::cell).collect(Collectors.joining(" & ", "", " \\\\"));
  }

  private static String cell(Piece piece) {
    String text = LatexText.escape(piece.text());
    return switch (piece.style()) {
      case WORDS -> text;
      case CONTINUED -> "\\quad " + text;
      case NUMBER -> text.replace("-", "--");
      case BEST -> "\\textbf{" + text.replace("-", "--") + "}";
      case SPREAD -> "{\\scriptsize " + text.replace("-", "--") + "}";
    };
  }
}
