package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.spi.InputException;

/** The names in a header of one or two lines, and what is said when its extent is in doubt. */
final class HeaderNames {
  private HeaderNames() {}

  /** Returns a name, perhaps empty, for each column. A short header has none for the first. */
  static List<String> of(SampleRow row, boolean isShort, Optional<SampleRow> second, int width) {
    List<String> names = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      String name = isShort && j == 0 ? "" : row.text(isShort ? j - 1 : j);
      boolean singleQuoted = name.length() > 2 && name.startsWith("'") && name.endsWith("'");
      names.add(singleQuoted ? name.substring(1, name.length() - 1) : name);
    }
    second.ifPresent(labels -> qualify(names, labels));
    return names;
  }

  static InputException mismatch(SampleRow names, long dataLine, int cells, String mend) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "line %d has %d names, but line %d has %d cells; %s",
            names.line(),
            names.filled(),
            dataLine,
            cells,
            mend));
  }

  /** Returns a warning about a row below the header. */
  static String doubt(SampleRow row, String reading, long headerLine) {
    return String.format(
        Locale.ROOT,
        "line %1$d %2$s; give --skip %1$d if it is no data, or --header %3$d if it is",
        row.line(),
        reading,
        headerLine);
  }

  /** A name above several columns, repeated or in a merged cell, takes each one's label too. */
  private static void qualify(List<String> names, SampleRow labels) {
    Map<String, Integer> spans = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      if (j > 0 && names.get(j).isEmpty() && !labels.text(j).isEmpty()) {
        names.set(j, names.get(j - 1));
      }
      spans.merge(names.get(j), 1, Integer::sum);
    }
    for (int j = 0; j < names.size(); j++) {
      if (spans.getOrDefault(names.get(j), 0) > 1) {
        names.set(j, (names.get(j) + " " + labels.text(j)).strip());
      }
    }
  }
}
