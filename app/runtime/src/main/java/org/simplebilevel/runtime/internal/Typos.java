package org.simplebilevel.runtime.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Guesses which name a user meant. */
public final class Typos {
  private Typos() {}

  /** Returns " Did you mean 'x'?", or an empty string if no name is near. */
  public static String suggestion(String typed, Collection<String> known) {
    String best = "";
    int least = Math.min(3, 1 + typed.length() / 3) + 1;
    for (String name : known) {
      int edits = editDistance(typed.toLowerCase(Locale.ROOT), name);
      if (edits < least) {
        least = edits;
        best = " Did you mean '" + name + "'?";
      }
    }
    return best;
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
