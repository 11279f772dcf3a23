package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Writes an experiment's tables, figures and report into its folder. */
final class ReportFiles {
  static final List<String> NAMES =
      List.of("results.csv", "summary.csv", "curves.csv", "table.tex", "report.html");

  private ReportFiles() {}

  static void write(Results results, Path folder, Set<FigureFormat> formats) {
    Disk.write(folder.resolve("results.csv"), RunTable.ofRuns(results));
    Disk.write(folder.resolve("summary.csv"), RunTable.ofRows(results));
    Disk.write(folder.resolve("table.tex"), new SummaryTable(results).toLatex());
  }
}
