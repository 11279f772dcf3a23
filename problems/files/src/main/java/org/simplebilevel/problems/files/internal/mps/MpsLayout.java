package org.simplebilevel.problems.files.internal.mps;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.simplebilevel.spi.InputException;

/** The two ways in which a line of an MPS file holds its fields. */
enum MpsLayout {
  /** Blanks separate the fields, so names hold none. */
  FREE {
    @Override
    List<String> fields(String line) {
      List<String> fields = new ArrayList<>();
      StringTokenizer words = new StringTokenizer(line, BLANKS);
      while (words.hasMoreTokens()) {
        String word = words.nextToken();
        if (word.equals("$")) {
          break;
        }
        fields.add(word);
      }
      return fields;
    }
  },

  /** Each field has its columns, so names may hold blanks. */
  FIXED {
    @Override
    List<String> fields(String line) {
      List<String> fields = new ArrayList<>();
      int done = 0;
      for (int k = 0; k < STARTS.length && done < line.length(); k++) {
        if (!part(line, done, STARTS[k]).isEmpty()) {
          throw new InputException(
              "it has text between the fields of the fixed format, which start in columns 2, 5, 15,"
                  + " 25, 40 and 50");
        }
        String field = part(line, STARTS[k], ENDS[k]);
        if ((k == 2 || k == 4) && field.startsWith("$")) {
          break;
        }
        // An empty second field repeats the name above it; an empty type is no field.
        if (!field.isEmpty() || k == 1) {
          fields.add(field);
        }
        done = ENDS[k];
      }
      return fields;
    }
  };

  private static final String BLANKS = " \t\f";
  private static final int[] STARTS = {1, 4, 14, 24, 39, 49};

  /** The last number may run on to the card's sequence number, which starts in column 73. */
  private static final int[] ENDS = {3, 12, 22, 36, 47, 72};

  /** Returns the fields, without a comment at the end. */
  abstract List<String> fields(String line);

  private static String part(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }
}
