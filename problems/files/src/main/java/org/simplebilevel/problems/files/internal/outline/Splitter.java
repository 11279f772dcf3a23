package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.GapMarks;

/**
 * Turns sampled lines into rows.
 *
 * @param comments what opens a comment
 * @param gaps what marks a gap, besides NA and its kin
 */
public record Splitter(CommentMarks comments, GapMarks gaps) {
  SampleRow split(long line, byte[] text, char separator) {
    return new SampleRow(line, text, comments.cells(separator), gaps);
  }

  /** Leaves out the lines that hold nothing but separators. */
  List<SampleRow> split(Map<Long, byte[]> lines, char separator) {
    Cells cells = comments.cells(separator);
    List<SampleRow> rows = new ArrayList<>();
    for (Map.Entry<Long, byte[]> line : lines.entrySet()) {
      SampleRow row = new SampleRow(line.getKey(), line.getValue(), cells, gaps);
      if (row.filled() > 0 || (row.width() == 1 && row.isQuoted(0))) {
        rows.add(row);
      }
    }
    return rows;
  }
}
