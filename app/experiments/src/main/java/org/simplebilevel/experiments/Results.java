package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.simplebilevel.experiments.internal.store.Store;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.table.SummaryTable;
import org.simplebilevel.spi.InputException;

/** The finished runs of an experiment. */
public final class Results {
  private final Study study;
  private final List<Row> rows;

  Results(Study study) {
    this.study = study;
    this.rows = study.rows().stream().map(Row::new).toList();
  }

  /**
   * Reads the experiment that last ran in a folder. It needs no plugin and no input file.
   *
   * @throws InputException if the folder holds no experiment, or a later release wrote it
   */
  public static Results open(Path folder) {
    return new Results(new Store(folder).study());
  }

  /** Reads a folder as {@link #open} does, and writes its tables, figures and report again. */
  public static Results redraw(Path folder, Set<FigureFormat> formats) {
    return redraw(folder, formats, new ExperimentListener() {});
  }

  /** Does as {@link #redraw(Path, Set)} does, and tells a listener how it is getting on. */
  public static Results redraw(
      Path folder, Set<FigureFormat> formats, ExperimentListener listener) {
    return new Results(new Store(folder).redraw(formats, listener));
  }

  /** Returns the heading of the report. */
  public String title() {
    return study.title();
  }

  /** Returns the experiment's own paragraphs. */
  public List<String> notes() {
    return study.notes();
  }

  /** Returns a row for each problem and algorithm, in the order given. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns how many runs are not done, because the experiment was interrupted. */
  public int missingRuns() {
    return study.missingRuns();
  }

  /** Returns what a reader of the numbers should know: failed runs and doubtful references. */
  public List<String> warnings() {
    return study.warnings();
  }

  /** Returns the summary as a table of plain text. */
  public String toText() {
    return new SummaryTable(study).toText();
  }

  Study study() {
    return study;
  }
}
