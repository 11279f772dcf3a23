package org.simplebilevel.problems.files.internal.outline;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The lines that a user asks to pass over. */
public final class LineRanges implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] firsts;
  private final long[] lasts;

  /** Takes lists such as 2,40-45,101-. */
  LineRanges(List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      items.addAll(List.of(list.replace(" ", "").split(",", -1)));
    }
    firsts = new long[items.size()];
    lasts = new long[items.size()];
    for (int k = 0; k < firsts.length; k++) {
      if (items.get(k).matches("\\d{1,18}(-\\d{0,18})?")) {
        String[] ends = items.get(k).split("-", -1);
        String last = ends[ends.length - 1];
        firsts[k] = Long.parseLong(ends[0]);
        lasts[k] = last.isEmpty() ? Long.MAX_VALUE : Long.parseLong(last);
      }
      if (firsts[k] < 1 || lasts[k] < firsts[k]) {
        throw new InputException(
            "--skip takes lines from 1 and rising ranges, as in 2,40-45,101-, not "
                + Messages.quote(items.get(k)));
      }
    }
  }

  public boolean holds(long line) {
    for (int k = 0; k < firsts.length; k++) {
      if (firsts[k] <= line && line <= lasts[k]) {
        return true;
      }
    }
    return false;
  }
}
