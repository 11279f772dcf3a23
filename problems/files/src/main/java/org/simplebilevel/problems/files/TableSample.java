package org.simplebilevel.problems.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The first lines of a table, split by the separator that suits them best. */
final class TableSample {
  private static final int MOST_LINES = 1000;
  private static final int LEAST_LINES = 12;
  private static final int MOST_BYTES = 1 << 16;
  private static final int LINES_FOR_SEPARATOR = 40;
  private static final String SEPARATORS = "\t;| ,";

  private final TreeMap<Long, byte[]> lines = new TreeMap<>();
  private final TreeMap<Long, String> comments = new TreeMap<>();
  private final char separator;
  private final List<SampleRow> rows;

  TableSample(Lines source) throws IOException {
    char declared = 0;
    long bytes = 0;
    while (lines.size() < MOST_LINES
        && (bytes < MOST_BYTES || lines.size() < LEAST_LINES)
        && source.next()) {
      String text = source.text();
      if (lines.isEmpty() && text.length() == 5 && text.startsWith("sep=")) {
        declared = text.charAt(4);
      } else if (Comments.startsAt(source.bytes(), source.start(), source.end())) {
        if (comments.size() < MOST_LINES) {
          comments.put(source.number(), text);
        }
      } else if (!NumberParser.trim(text).isEmpty()) {
        lines.put(
            source.number(), Arrays.copyOfRange(source.bytes(), source.start(), source.end()));
        bytes += text.length();
      }
    }
    separator = declared != 0 ? declared : chooseSeparator();
    rows = split(lines, separator);
  }

  char separator() {
    return separator;
  }

  /** Returns the lines that are neither empty nor comments. */
  List<SampleRow> rows() {
    return rows;
  }

  /** Returns the comment right above a line as a row, which is where NumPy writes a header. */
  Optional<SampleRow> commentAbove(long line) {
    String comment = comments.get(line - 1);
    if (comment == null || comment.startsWith("``")) {
      return Optional.empty();
    }
    byte[] text = comment.strip().replaceFirst("^[#%/]+", "").getBytes(StandardCharsets.UTF_8);
    return Optional.of(new SampleRow(line - 1, text, new Cells(separator)));
  }

  /** Picks the separator that puts most digits into numbers, and then leaves least else. */
  private char chooseSeparator() {
    // The numbers in a title say nothing, so only the later lines with digits vote.
    List<Long> voters = new ArrayList<>();
    for (Map.Entry<Long, byte[]> line : lines.descendingMap().entrySet()) {
      if (occurs(List.of(line.getValue()), "0123456789")) {
        voters.add(line.getKey());
      }
    }
    Map<Long, byte[]> last = new TreeMap<>();
    for (Long line : voters.subList(0, Math.min(LINES_FOR_SEPARATOR, (voters.size() + 1) / 2))) {
      last.put(line, lines.get(line));
    }
    if (last.isEmpty()) {
      last.putAll(lines);
    }
    List<Character> present = new ArrayList<>();
    for (int k = 0; k < SEPARATORS.length(); k++) {
      char candidate = SEPARATORS.charAt(k);
      if (occurs(last.values(), String.valueOf(candidate))) {
        present.add(candidate);
      }
    }
    if (present.equals(List.of(','))) {
      return ',';
    }
    char best = ',';
    Fit bestFit = new Fit(-1, 0);
    for (char candidate : present) {
      List<SampleRow> tried = split(last, candidate);
      Fit fit = Fit.of(tried, candidate);
      if (fit.beats(bestFit)
          && (candidate == ',' || separates(tried, candidate, present.contains(',')))) {
        best = candidate;
        bestFit = fit;
      }
    }
    boolean aligned =
        best == '\t' && !isEven(split(lines, '\t')) && isEven(split(lines, Cells.SPACES));
    return aligned ? Cells.SPACES : best;
  }

  private static boolean occurs(Collection<byte[]> lines, String anyOf) {
    for (byte[] line : lines) {
      for (byte b : line) {
        if (anyOf.indexOf(b) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** A tab before or after every line of "1,2" does not make its comma a decimal mark. */
  private static boolean separates(List<SampleRow> rows, char separator, boolean commasPresent) {
    int data = 0;
    int separated = 0;
    for (SampleRow row : rows) {
      if (row.numbers() > 0) {
        boolean gapsCount =
            !commasPresent
                || row.isQuoted(0)
                || (separator == ';' && row.count(Spelling.GROUPED_BY_COMMAS) == 0);
        data++;
        separated += row.width() - (gapsCount ? 0 : row.count(Spelling.EMPTY)) > 1 ? 1 : 0;
      }
    }
    return data > 0 && 2 * separated >= data;
  }

  private static boolean isEven(List<SampleRow> rows) {
    return rows.stream()
            .filter(row -> row.numbers() > 0 && row.count(Spelling.WORD) == 0)
            .map(SampleRow::width)
            .distinct()
            .count()
        <= 1;
  }

  private static List<SampleRow> split(Map<Long, byte[]> lines, char separator) {
    Cells cells = new Cells(separator);
    List<SampleRow> rows = new ArrayList<>();
    for (Map.Entry<Long, byte[]> line : lines.entrySet()) {
      SampleRow row = new SampleRow(line.getKey(), line.getValue(), cells);
      if (row.filled() > 0 || (row.width() == 1 && row.isQuoted(0))) {
        rows.add(row);
      }
    }
    return rows;
  }

  private record Fit(long digits, long others) {
    static Fit of(List<SampleRow> rows, char separator) {
      long digits = 0;
      long others = 0;
      for (SampleRow row : rows) {
        // In "Room 12,5" and in "1 ,5" it is the comma that separates, not the space.
        boolean commasCount =
            separator != Cells.SPACES
                || (row.count(Spelling.WORD) == 0 && row.all(0, j -> !row.text(j).startsWith(",")));
        for (int j = 0; j < row.filled() && row.numbers() > 0; j++) {
          if (row.spelling(j).isNumber() && (commasCount || !row.spelling(j).hasComma())) {
            digits += row.text(j).chars().filter(Character::isDigit).count();
          } else if (row.spelling(j) != Spelling.EMPTY) {
            others++;
          }
        }
      }
      return new Fit(digits, others);
    }

    boolean beats(Fit other) {
      return digits > other.digits || (digits == other.digits && others < other.others);
    }
  }
}
