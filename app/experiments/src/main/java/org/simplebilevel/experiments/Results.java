package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.simplebilevel.experiments.internal.store.Store;
import org.simplebilevel.experiments.internal.study.Ranking;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.table.RankingTable;
import org.simplebilevel.experiments.internal.table.SummaryTable;
import org.simplebilevel.spi.InputException;

/** The finished runs of an experiment. */
public final class Results {
  private static final int SUMMARY_WIDTH = 80;
  private static final int RANKING_WIDTH = 100;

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

  /**
   * Returns a row for each problem and algorithm, in the order given. A ranked study has none where
   * the algorithm does not apply.
   */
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

  /**
   * Returns the algorithms of a {@linkplain Experiment#ranked ranked} study, best first; else none.
   */
  public List<Standing> ranking() {
    return study.isRanked() ? Ranking.of(study) : List.of();
  }

  /** Returns the summary as plain text of 80 columns, or the ranking of a ranked study in 100. */
  public String toText() {
    return toText(study.isRanked() ? RANKING_WIDTH : SUMMARY_WIDTH);
  }

  /** Does as {@link #toText()} does, in lines of at most a width, or of 40 if that is less. */
  public String toText(int width) {
    return study.isRanked()
        ? new RankingTable(study).toText(width)
        : new SummaryTable(study).toText(width);
  }

  Study study() {
    return study;
  }
}
