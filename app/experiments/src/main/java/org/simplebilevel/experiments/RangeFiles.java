package org.simplebilevel.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.plot.Figure;
import org.simplebilevel.experiments.internal.plot.Intervals;
import org.simplebilevel.experiments.internal.table.Csv;
import org.simplebilevel.runtime.Range;
import org.simplebilevel.runtime.Ranges;
import org.simplebilevel.spi.InputException;

/** Saves ranges as a table or as a chart. */
public final class RangeFiles {
  private RangeFiles() {}

  /**
   * Checks, before a long search, that ranges can be written to a file.
   *
   * @throws InputException if they cannot
   */
  public static void requireWritable(Path file) {
    if (!is(file, ".csv") && !is(file, ".svg") && !is(file, ".pdf")) {
      throw new InputException(
          "cannot write ranges to "
              + file
              + "; end it in .csv for a table, or .svg or .pdf for a chart");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "cannot write " + file + "; check that its folder exists and is writable");
    }
    if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      throw new InputException("cannot write " + file + ": it is not a writable file");
    }
  }

  /**
   * Writes a table to a {@code .csv} file, or a chart to an {@code .svg} or {@code .pdf} file. A
   * failure leaves an existing file as it was.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Ranges ranges, Path file) {
    requireWritable(file);
    if (is(file, ".csv")) {
      Disk.write(file, table(ranges));
    } else if (is(file, ".svg")) {
      Disk.write(file, chart(ranges).toSvg());
    } else {
      Disk.write(file, chart(ranges).toPdf());
    }
  }

  private static String table(Ranges ranges) {
    Csv csv = new Csv();
    csv.line(List.of("column", "name", "lower", "upper", "solution", "lowerStatus", "upperStatus"));
    for (Range range : ranges.list()) {
      csv.line(
          List.<Object>of(
              range.column() + 1,
              range.name(),
              range.lower(),
              range.upper(),
              range.solution(),
              statusOf(range.lower()),
              statusOf(range.upper())));
    }
    return csv.toString();
  }

  private static String statusOf(double end) {
    return Double.isNaN(end) ? "unknown" : Double.isInfinite(end) ? "unbounded" : "converged";
  }

  private static Figure chart(Ranges ranges) {
    List<Intervals.Row> rows =
        ranges.list().stream()
            .map(r -> new Intervals.Row(r.name(), r.lower(), r.upper(), r.solution()))
            .toList();
    return new Figure("ranges", List.of(new Intervals("Ranges over the inner minimizers", rows)));
  }

  private static boolean is(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
