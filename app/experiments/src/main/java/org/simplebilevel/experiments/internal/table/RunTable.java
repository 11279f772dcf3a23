package org.simplebilevel.experiments.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** The tables for programs: a line for each run, and a line for each row of the summary. */
public final class RunTable {
  private static final List<Setting> ROLES =
      List.of(Setting.LOSS, Setting.PENALTY, Setting.OUTER, Setting.STOP);

  private RunTable() {}

  public static String ofRuns(Study study) {
    List<Map<String, Object>> lines = new ArrayList<>();
    List<String> metrics = study.metricNames();
    int levels = study.laterLevels();
    for (StudyRow row : study.allRows()) {
      for (StoredRun run : row.runs()) {
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("problem", row.problem());
        line.put("algorithm", row.algorithm());
        line.putAll(run.cells());
        Map<String, Object> all = withContext(line, row);
        for (int k = 0; k < levels; k++) {
          addLevel(all, row, k, "level" + (k + 3) + "Value", run.laterValue(k));
        }
        all.put("referenceFlag", run.referenceFlag());
        StoredRun.COUNTS.forEach(count -> all.put(count, run.count(count)));
        metrics.forEach(name -> all.put(new Measure(name, true).key(), run.metric(name)));
        lines.add(all);
      }
    }
    return Csv.of(lines);
  }

  public static String ofRows(Study study) {
    List<Map<String, Object>> lines = new ArrayList<>();
    List<String> metrics = study.metricNames();
    int levels = study.laterLevels();
    for (StudyRow row : study.rows()) {
      Map<String, Object> all = withContext(row.summary(), row);
      for (int k = 0; k < levels; k++) {
        addLevel(all, row, k, StudyRow.meanOfLevel(k), row.meanLaterValue(k));
      }
      Map<String, Object> last = row.lastFields(metrics);
      all.keySet().removeAll(last.keySet());
      all.putAll(last);
      lines.add(all);
    }
    return Csv.of(lines);
  }

  /** Later levels come after the context, so that every column of release 1.0.0 keeps its place. */
  private static void addLevel(
      Map<String, Object> line, StudyRow row, int index, String column, double value) {
    String role = index == 0 ? "then" : "then" + (index + 1);
    line.remove(column);
    line.put(role, row.specs().getOrDefault(role, ""));
    line.put(column, value);
  }

  private static Map<String, Object> withContext(Map<String, Object> line, StudyRow row) {
    Map<String, Object> all = new LinkedHashMap<>(line);
    all.put("problemLabel", row.problemLabel());
    all.put("algorithmLabel", row.algorithmLabel());
    ROLES.forEach(role -> all.put(role.key(), row.specs().getOrDefault(role.key(), "")));
    all.put("formatVersion", Fields.FORMAT_VERSION);
    return all;
  }
}
