package org.simplebilevel.problems.files.internal.outline;

import java.io.Serializable;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.Comments;

/**
 * What opens a comment in one table.
 *
 * @param stated whether the marks are known; otherwise the usual {@link Comments} are assumed
 * @param marks the characters, of which there may be none
 */
public record CommentMarks(boolean stated, String marks) implements Serializable {
  static final CommentMarks USUAL = new CommentMarks(false, "#%/`");
  static final CommentMarks NONE = new CommentMarks(true, "");

  /** Says how to settle whether a line that starts like this is a comment. */
  public static String mend(String start) {
    return "give --comments none if such lines are data, or --comments '"
        + start.charAt(0)
        + "' if not";
  }

  public boolean opens(byte[] line, int from, int to) {
    int k = from;
    while (k < to && Cells.isBlank(line[k])) {
      k++;
    }
    if (k == to || marks.indexOf(line[k]) < 0) {
      return false;
    }
    return (stated && line[k] != '#') || Comments.startsAt(line, k, to);
  }

  public Cells cells(char separator) {
    return new Cells(separator, marks.indexOf('#') >= 0);
  }
}
