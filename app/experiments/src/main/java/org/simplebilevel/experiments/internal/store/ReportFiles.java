package org.simplebilevel.experiments.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.plot.Figure;
import org.simplebilevel.experiments.internal.report.HtmlReport;
import org.simplebilevel.experiments.internal.study.Cell;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.table.RankingTable;
import org.simplebilevel.experiments.internal.table.RunTable;
import org.simplebilevel.experiments.internal.table.SummaryTable;
import org.simplebilevel.spi.InputException;

/** Writes an experiment's tables, figures and report into its folder. */
final class ReportFiles {
  static final String RUNS = "results.csv";
  private static final String ROWS = "summary.csv";
  private static final String CURVES = "curves.csv";
  private static final String TABLE = "table.tex";
  private static final String RANKING = "ranking.csv";
  private static final String RANKING_TABLE = "ranking.tex";
  private static final String REPORT = "report.html";
  private static final String FIGURES = "figures";
  static final List<String> NAMES =
      List.of(RUNS, ROWS, CURVES, TABLE, RANKING, RANKING_TABLE, REPORT);

  /** Lists the figures last written, so that stale ones go and the user's own files stay. */
  private static final String WRITTEN = ".written";

  private ReportFiles() {}

  static void write(Study results, Path folder, Set<FigureFormat> formats, Runnable checkpoint) {
    Disk.write(folder.resolve(RUNS), RunTable.ofRuns(results));
    Disk.write(folder.resolve(ROWS), RunTable.ofRows(results));
    Disk.write(folder.resolve(TABLE), new SummaryTable(results).toLatex());
    if (results.isRanked()) {
      RankingTable ranking = new RankingTable(results);
      Disk.write(folder.resolve(RANKING), ranking.toCsv());
      Disk.write(folder.resolve(RANKING_TABLE), ranking.toLatex());
    }
    Gallery gallery = new Gallery(results, checkpoint);
    Disk.write(folder.resolve(CURVES), gallery.curvesAsCsv());
    Disk.write(folder.resolve(REPORT), HtmlReport.of(results, gallery, checkpoint));
    Path figures = folder.resolve(FIGURES);
    try {
      writeFigures(gallery.figures(), figures, formats, checkpoint);
    } catch (IOException e) {
      throw Disk.cannotWrite(figures, e);
    }
  }

  /** Returns the files in a folder that {@link #write} left there. */
  static List<Path> writtenIn(Path folder) throws IOException {
    Path figures = folder.resolve(FIGURES);
    return Stream.of(
            NAMES.stream().map(folder::resolve),
            listed(figures).stream().map(figures::resolve),
            Stream.of(figures.resolve(WRITTEN)))
        .flatMap(files -> files)
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Returns whether the folder's table of runs has a line for one that these results lack. */
  static boolean showRunsMissingFrom(Study results, Path folder) {
    Path table = folder.resolve(RUNS);
    if (results.missingRuns() == 0 || !Files.isRegularFile(table)) {
      return false;
    }
    Set<String> missing = new HashSet<>();
    results.allRows().forEach(row -> missing.addAll(row.cell().keys()));
    results.allRows().forEach(row -> row.runs().forEach(run -> missing.remove(run.key())));
    try (Stream<String> lines = Files.lines(table, StandardCharsets.ISO_8859_1)) {
      return lines
          .flatMap(line -> Cell.KEY.matcher(line).results())
          .anyMatch(key -> missing.contains(key.group()));
    } catch (IOException e) {
      throw new InputException("cannot read " + table + ": " + Disk.cause(e), e);
    }
  }

  private static List<String> listed(Path figures) throws IOException {
    Path list = figures.resolve(WRITTEN);
    return Files.exists(list)
        ? Files.readAllLines(list, StandardCharsets.ISO_8859_1).stream()
            .filter(name -> name.matches("[\\w-]+\\.(svg|pdf)"))
            .toList()
        : List.of();
  }

  private static void writeFigures(
      List<Figure> figures, Path folder, Set<FigureFormat> formats, Runnable checkpoint)
      throws IOException {
    Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
    for (Figure figure : figures) {
      for (FigureFormat format : formats) {
        files.put(
            figure.name() + "." + format.name().toLowerCase(Locale.ROOT),
            format == FigureFormat.PDF
                ? figure::toPdf
                : () -> figure.toSvg().getBytes(StandardCharsets.UTF_8));
      }
    }
    for (String name : listed(folder)) {
      if (!files.containsKey(name)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    Path list = folder.resolve(WRITTEN);
    if (files.isEmpty()) {
      if (Files.exists(list)) {
        Files.delete(list);
      }
      return;
    }
    Files.createDirectories(folder);
    Disk.write(list, String.join("\n", files.keySet()) + "\n");
    files.forEach(
        (name, content) -> {
          checkpoint.run();
          Disk.write(folder.resolve(name), content.get());
        });
  }
}
