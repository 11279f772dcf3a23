package org.simplebilevel.problems.files.internal.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The words and numbers that a user states to mark a gap. */
public final class GapMarks implements Serializable {
  static final GapMarks NONE = new GapMarks(List.of());

  private static final long serialVersionUID = 1L;

  private final String[] words;
  private final double[] numbers;

  public GapMarks(List<String> lists) {
    List<String> marks = new ArrayList<>();
    for (String list : lists) {
      marks.addAll(List.of(list.split(",", -1)));
    }
    words = new String[marks.size()];
    numbers = new double[words.length];
    for (int k = 0; k < words.length; k++) {
      words[k] = marks.get(k).strip();
      numbers[k] = new NumberParser(NumberStyle.PLAIN).parse(words[k]);
    }
  }

  public boolean isEmpty() {
    return words.length == 0;
  }

  public boolean holds(String cell) {
    for (String word : words) {
      if (word.equalsIgnoreCase(cell)) {
        return true;
      }
    }
    return false;
  }

  public boolean holds(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }
}
