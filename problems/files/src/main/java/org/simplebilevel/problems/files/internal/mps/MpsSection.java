package org.simplebilevel.problems.files.internal.mps;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simplebilevel.spi.InputException;

/** The sections of an MPS file, and the lines that open them. */
enum MpsSection {
  NAME,
  OBJSENSE,
  OBJNAME,
  ROWS,
  COLUMNS,
  RHS,
  RANGES,
  BOUNDS,
  QUADOBJ,
  QMATRIX,
  ENDATA;

  private static final Map<String, MpsSection> BY_NAME =
      Arrays.stream(values()).collect(Collectors.toMap(Enum::name, Function.identity()));
  private static final Map<String, String> REFUSED =
      Map.of(
          "QCMATRIX", "quadratic constraints are not read; only the objective may be quadratic",
          "QSECTION", "solvers differ on its meaning; call it QUADOBJ or QMATRIX, as fits",
          "CSECTION", "cones are not read; the constraints must be linear",
          "SOS", "special ordered sets are integer conditions, which are not convex",
          "INDICATORS", "indicators are integer conditions, which are not convex");

  /** Returns the section that a line opens. Data may start in the first column too. */
  static Optional<MpsSection> openedBy(List<String> words, boolean indented) {
    String word = words.get(0).toUpperCase(Locale.ROOT);
    MpsSection section = BY_NAME.get(word);
    if (section != null && words.size() == 1) {
      return Optional.of(section);
    }
    if (!indented && words.size() <= 2 && REFUSED.containsKey(word)) {
      throw new InputException("section " + word + ": " + REFUSED.get(word));
    }
    return Optional.ofNullable(section).filter(found -> !indented && found.takesValue());
  }

  /** Returns whether the opening line may go on with the section's content. */
  boolean takesValue() {
    return this == NAME || this == OBJSENSE || this == OBJNAME;
  }
}
