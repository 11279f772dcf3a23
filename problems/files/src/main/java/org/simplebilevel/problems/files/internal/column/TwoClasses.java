package org.simplebilevel.problems.files.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.Contents;

/** Numbers the two classes of a target that is text: 0 and 1, in alphabetical order. */
public final class TwoClasses {
  private final List<String> sorted;

  /**
   * Takes the labels that occur in a file.
   *
   * @throws InputException unless there are exactly two different ones
   */
  public TwoClasses(Collection<String> labels) {
    sorted =
        labels.stream()
            .distinct()
            .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
            .toList();
    if (sorted.size() != 2) {
      throw new InputException(
          "a target of text must name exactly two classes, but this has "
              + Messages.list(sorted)
              + "; give two classes, or numbers");
    }
  }

  /** Returns 0 for the first class and 1 for the second. */
  public double value(String label) {
    return sorted.indexOf(label);
  }

  @Override
  public String toString() {
    return "classes: "
        + Messages.quote(sorted.get(0))
        + " is 0, "
        + Messages.quote(sorted.get(1))
        + " is 1";
  }

  /** Gathers the targets of a file's rows, which are all numbers or all text. */
  public static final class Collector {
    private final double[] targets;
    private final List<String> seen = new ArrayList<>();
    private int count;
    private int gaps;

    public Collector(int rows) {
      targets = new double[rows];
    }

    /** Takes a label, or else a number; NaN without a label is a gap. */
    public void add(double number, Optional<String> label) {
      if (label.isEmpty() && Double.isNaN(number)) {
        targets[count++] = number;
        gaps++;
        return;
      }
      if (count > gaps && label.isPresent() == seen.isEmpty()) {
        throw new InputException(
            "the target mixes numbers and text such as "
                + Messages.quote(label.orElseGet(() -> seen.get(0)))
                + "; use one or the other, and no header");
      }
      if (label.isPresent() && !seen.contains(label.get())) {
        seen.add(label.get());
        if (seen.size() > 2) {
          throw new InputException(
              "the target has a third class: "
                  + Messages.list(seen)
                  + "; give two classes, or numbers");
        }
      }
      targets[count++] = label.isPresent() ? seen.indexOf(label.get()) : number;
    }

    public Contents attachTo(Contents contents) {
      if (seen.isEmpty()) {
        return contents.withTargets(targets);
      }
      TwoClasses classes = new TwoClasses(seen);
      double[] values =
          Arrays.stream(targets)
              .map(k -> Double.isNaN(k) ? k : classes.value(seen.get((int) k)))
              .toArray();
      return contents.withTargets(values).withNotes(List.of(classes.toString()));
    }
  }
}
