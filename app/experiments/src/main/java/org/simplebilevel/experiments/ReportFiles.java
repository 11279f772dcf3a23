package org.simplebilevel.experiments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.simplebilevel.experiments.internal.Figure;

/** Writes an experiment's tables, figures and report into its folder. */
final class ReportFiles {
  private static final String RUNS = "results.csv";
  private static final String ROWS = "summary.csv";
  private static final String CURVES = "curves.csv";
  private static final String TABLE = "table.tex";
  private static final String REPORT = "report.html";
  static final List<String> NAMES = List.of(RUNS, ROWS, CURVES, TABLE, REPORT);

  /** Lists the figures last written, so that stale ones go and the user's own files stay. */
  private static final String WRITTEN = ".written";

  private ReportFiles() {}

  static void write(Results results, Path folder, Set<FigureFormat> formats) {
    Disk.write(folder.resolve(RUNS), RunTable.ofRuns(results));
    Disk.write(folder.resolve(ROWS), RunTable.ofRows(results));
    Disk.write(folder.resolve(TABLE), new SummaryTable(results).toLatex());
    Gallery gallery = new Gallery(results);
    Disk.write(folder.resolve(CURVES), gallery.curvesAsCsv());
    Disk.write(folder.resolve(REPORT), HtmlReport.of(results, gallery));
    Path figures = folder.resolve("figures");
    try {
      writeFigures(gallery.figures(), figures, formats);
    } catch (IOException e) {
      throw Disk.cannotWrite(figures, e);
    }
  }

  private static void writeFigures(List<Figure> figures, Path folder, Set<FigureFormat> formats)
      throws IOException {
    Path list = folder.resolve(WRITTEN);
    if (Files.exists(list)) {
      for (String name : Files.readAllLines(list)) {
        if (name.matches("[\\w-]+\\.(svg|pdf)")) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      Files.delete(list);
    }
    Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
    for (Figure figure : figures) {
      for (FigureFormat format : formats) {
        files.put(
            figure.name() + "." + format.extension(),
            format == FigureFormat.PDF
                ? figure::toPdf
                : () -> figure.toSvg().getBytes(StandardCharsets.UTF_8));
      }
    }
    if (!files.isEmpty()) {
      Files.createDirectories(folder);
      Disk.write(list, String.join("\n", files.keySet()) + "\n");
      files.forEach((name, content) -> Disk.write(folder.resolve(name), content.get()));
    }
  }
}
