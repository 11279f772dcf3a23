package org.simplebilevel.experiments.internal.plan;

import java.util.List;
import java.util.Locale;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;

/**
 * What a grid expands to, counted without expanding it.
 *
 * @param points how many specs
 * @param characters their total length
 */
public record GridSize(double points, double characters) {
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_CHARACTERS = 10_000_000;
  private static final int LEAST_BYTES_A_RUN = 5000;
  private static final int MOST_LISTS = 1000;
  private static final GridSize EMPTY_TEXT = new GridSize(1, 0);
  private static final GridSize NO_CHOICE = new GridSize(0, 0);

  /** Returns how many problems or algorithms an entry stands for. */
  public static double pointsOf(Choices entry) {
    return entry.only(setting -> Form.of(setting) == Form.SPEC).byKey().values().stream()
        .mapToDouble(GridSize::pointsOf)
        .reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns how many specs a text stands for.
   *
   * @throws InputException if its brackets do not match, or no study could hold it
   */
  public static double pointsOf(String spec) {
    SpecText.split(spec, ',');
    if (spec.chars().filter(c -> c == '[').count() > MOST_LISTS) {
      throw new InputException("a spec may have at most " + MOST_LISTS + " lists");
    }
    GridSize size = of(spec);
    requireFewRows(size.points);
    if (size.points > 1 && size.characters > MOST_CHARACTERS) {
      throw new InputException(
          "the specs of a grid may have at most 10 million characters; put long vectors in files");
    }
    return size.points;
  }

  public static void requireFewRows(double rows) {
    if (rows > MOST_ROWS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "a study may have at most %,d pairs of a problem and an algorithm, and this one has at"
                  + " least %,.0f; shorten its lists, or split it. For many draws, use runs",
              MOST_ROWS,
              Math.min(rows, 1e15)));
    }
  }

  public static void requireFewRuns(double runs) {
    if (runs > Plan.MOST_RUNS) {
      throw new InputException("an experiment may have at most " + Plan.MOST_RUNS + " runs");
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (runs * LEAST_BYTES_A_RUN > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,.0f runs do not fit in the heap of %d MB; ask for fewer, or raise the heap as in"
                  + " BILEVEL_OPTS=-Xmx16g",
              runs,
              heap >> 20));
    }
  }

  private static GridSize of(String spec) {
    GridSize size = EMPTY_TEXT;
    int depth = 0;
    int from = 0;
    boolean quoted = false;
    for (int i = 0; i < spec.length(); i++) {
      char c = spec.charAt(i);
      quoted ^= c == '"';
      if (!quoted && c == '[' && depth++ == 0) {
        size = size.then(new GridSize(1, i - from));
        from = i + 1;
      } else if (!quoted && c == ']' && --depth == 0) {
        List<String> choices = SpecText.split(spec.substring(from, i), ',');
        size = size.then(choices.stream().map(GridSize::of).reduce(NO_CHOICE, GridSize::or));
        from = i + 1;
      }
    }
    return size.then(new GridSize(1, spec.length() - from));
  }

  private GridSize then(GridSize next) {
    return new GridSize(points * next.points, characters * next.points + next.characters * points);
  }

  private GridSize or(GridSize other) {
    return new GridSize(points + other.points, characters + other.characters);
  }
}
