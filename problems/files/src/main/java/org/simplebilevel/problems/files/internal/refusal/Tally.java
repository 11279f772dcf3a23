package org.simplebilevel.problems.files.internal.refusal;

import java.util.ArrayList;
import java.util.List;

/** Counts lines or rows that come in rising order, and remembers the first few runs of them. */
public final class Tally {
  private static final int MOST_RUNS = 5;

  private final List<long[]> runs = new ArrayList<>();
  private long count;
  private boolean cut;

  public void add(long number) {
    count++;
    if (!runs.isEmpty() && runs.get(runs.size() - 1)[1] + 1 == number) {
      runs.get(runs.size() - 1)[1] = number;
    } else if (runs.size() < MOST_RUNS) {
      runs.add(new long[] {number, number});
    } else {
      cut = true;
    }
  }

  public long count() {
    return count;
  }

  /** Returns text such as "lines 1-2, 7". */
  public String describe(String noun) {
    List<String> parts = new ArrayList<>();
    for (long[] run : runs) {
      parts.add(run[0] == run[1] ? Long.toString(run[0]) : run[0] + "-" + run[1]);
    }
    return noun
        + (count == 1 ? " " : "s ")
        + String.join(", ", parts)
        + (cut ? ", ... (" + count + " in all)" : "");
  }
}
