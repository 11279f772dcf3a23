package org.simplebilevel.experiments.internal.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.runtime.PluginException;
import org.simplebilevel.runtime.Range;
import org.simplebilevel.runtime.Ranges;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Vectors;

/** The ranges of the unknowns over the best fits, as far as a short search finds them. */
public final class Leeway {
  private static final double SECONDS = 5;
  private static final int MOST_SOUGHT = 500;
  private static final double ROUNDING = 1e-13;
  private static final String UNIQUE = "Only one x fits best, so h had nothing to choose.";
  private static final String MANY = "Many x fit equally well, and h chose among them. ";

  private final Fit fit;
  private final double noise;
  private final Map<Integer, Range> ranges = new HashMap<>();
  private final String words;

  /**
   * Seeks the ranges where they may tell something, for the largest entries first.
   *
   * @param solver of the fit's problem; its limit on time is set here
   * @param mostSeconds the user's limit, which holds if it is the shorter
   */
  public Leeway(Fit fit, Solver solver, double mostSeconds) {
    this.fit = fit;
    noise = ROUNDING * Vectors.norm(fit.result().solution());
    double seconds = Math.min(SECONDS, mostSeconds);
    if (fit.says(Fit.UNIQUE)) {
      words = UNIQUE;
    } else if (fit.shape() == Fit.Shape.COEFFICIENTS
        && fit.result().status().isSuccess()
        // Each extreme costs about one solve.
        && fit.result().seconds() < seconds) {
      words = search(solver, seconds);
    } else {
      words = diagnosis().orElse("");
    }
  }

  /** It names the unknowns that move and the command for their ranges, where those are lacking. */
  private Optional<String> diagnosis() {
    return fit.message(Fit.MANY).map(message -> Words.sentence(message) + " ");
  }

  /** Keeps the ranges that are worth showing, and returns what they show. */
  private String search(Solver solver, double seconds) {

    List<Integer> sought = Coefficients.largestFirst(fit.result().solution(), MOST_SOUGHT);
    Ranges found;
    try {
      found = solver.maxSeconds(seconds).ranges(sought, done -> {});
    } catch (InputException | PluginException e) {
      return diagnosis().orElse("") + "The search for ranges failed: " + e.getMessage() + ".";
    }
    List<Range> known =
        found.list().stream()
            .filter(range -> !Double.isNaN(range.lower()) && !Double.isNaN(range.upper()))
            .toList();
    boolean all = known.size() == fit.problem().dimension();
    boolean moves = !known.stream().allMatch(this::isFixed);
    if (found.diagnoses().stream().anyMatch(diagnosis -> diagnosis.code().equals(Fit.UNIQUE))) {
      return UNIQUE;
    } else if (all && !moves && !fit.says(Fit.MANY)) {
      return "All the best fits agree in the digits shown, so h had nothing to choose.";
    }
    known.forEach(range -> ranges.put(range.column(), range));
    String meaning =
        "A range is how far one unknown can move without harming the fit; it is no confidence"
            + " interval. ";
    if (all) {
      return MANY + meaning;
    }
    return diagnosis().orElse(moves ? MANY : "")
        + String.format(
            Locale.ROOT,
            "Here a search of at most %s s found the ranges of %,d of the %,d unknowns. ",
            Words.number(seconds, 2),
            known.size(),
            fit.problem().dimension())
        + (known.isEmpty() ? "" : meaning);
  }

  /** Returns whether the ends agree to rounding, or in the digits that the page shows. */
  boolean isFixed(Range range) {
    return range.upper() - range.lower() <= noise
        || Words.number(range.lower(), Coefficients.DIGITS)
            .equals(Words.number(range.upper(), Coefficients.DIGITS));
  }

  boolean isEmpty() {
    return ranges.isEmpty();
  }

  Optional<Range> rangeOf(int unknown) {
    return Optional.ofNullable(ranges.get(unknown));
  }

  /** Returns what is known of the choice that h had; empty if nothing is. */
  String words() {
    return words.strip();
  }
}
