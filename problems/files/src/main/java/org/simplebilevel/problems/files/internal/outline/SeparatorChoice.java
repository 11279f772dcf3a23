package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.problems.files.internal.text.TextEncoding;

/** Finds the separator that suits the first lines of a table best. */
final class SeparatorChoice {
  private static final int MOST_VOTERS = 40;
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', Cells.SPACES, ',');

  private final NavigableMap<Long, byte[]> lines;
  private final Map<Long, byte[]> comments;
  private final Splitter splitter;
  private final NavigableMap<Long, byte[]> voters = new TreeMap<>();

  SeparatorChoice(NavigableMap<Long, byte[]> lines, Map<Long, byte[]> comments, Splitter splitter) {
    this.lines = lines;
    this.comments = comments;
    this.splitter = splitter;
    // The numbers in a title say nothing, so only the later lines with digits vote.
    List<Long> withDigits = new ArrayList<>();
    for (Map.Entry<Long, byte[]> line : lines.descendingMap().entrySet()) {
      if (occurs(List.of(line.getValue()), "0123456789")) {
        withDigits.add(line.getKey());
      }
    }
    for (Long line : withDigits.subList(0, Math.min(MOST_VOTERS, (withDigits.size() + 1) / 2))) {
      voters.put(line, lines.get(line));
    }
    if (voters.isEmpty()) {
      voters.putAll(lines);
    }
  }

  char best(char decimalMark) {
    boolean commaSeparates = decimalMark != ',' || occurs(voters.values(), "\"");
    List<Character> present = new ArrayList<>();
    for (char candidate : SEPARATORS) {
      if (occurs(voters.values(), String.valueOf(candidate))
          && (candidate != ',' || commaSeparates)) {
        present.add(candidate);
      }
    }
    char unsplit = commaSeparates && !occurs(voters.values(), ",") ? ',' : ';';
    if (present.isEmpty() || isColumnOfAmounts()) {
      return unsplit;
    }
    if (present.equals(List.of(','))) {
      return ',';
    }
    char best = byDigits(present, commaSeparates ? ',' : ';');
    for (char other : present) {
      if (other != best && other != Cells.SPACES && overrules(other, best)) {
        return other;
      }
    }
    boolean aligned =
        best == '\t'
            && !isEven(splitter.split(lines, '\t'))
            && isEven(splitter.split(lines, Cells.SPACES));
    return aligned ? Cells.SPACES : best;
  }

  /** Picks the separator that puts most digits into numbers, and then leaves least else. */
  private char byDigits(List<Character> present, char otherwise) {
    char best = otherwise;
    Fit bestFit = new Fit(-1, 0);
    for (char candidate : present) {
      List<SampleRow> tried = splitter.split(voters, candidate);
      Fit fit = Fit.of(tried, candidate);
      if (fit.beats(bestFit)
          && (candidate == ',' || separates(tried, candidate, present.contains(',')))) {
        best = candidate;
        bestFit = fit;
      }
    }
    return best;
  }

  /** The comma of "$1,200.50" and the space of "5 %" separate nothing. */
  private boolean isColumnOfAmounts() {
    for (byte[] line : voters.values()) {
      String text = line.length > Byte.MAX_VALUE ? "" : TextEncoding.decode(line, 0, line.length);
      Optional<Amount> amount = Amount.of(NumberParser.trim(text));
      if (amount.isEmpty() || text.contains("\t")) {
        return false;
      }
      // "$1,5" and "1,500%" are two cells, as "1,5" is.
      boolean digitFirst = Character.isDigit(text.strip().charAt(0));
      if (text.matches(digitFirst ? ".*\\d[, ]\\d.*" : ".*\\d[, ](?!\\d{3}(\\D|$))\\d.*")) {
        return false;
      }
    }
    return header().filter(line -> occurs(List.of(line), ",")).isEmpty();
  }

  /** The digits of a date or an address, as in "1.5,20,Jan 2020", can outvote the numbers. */
  private boolean overrules(char other, char best) {
    List<SampleRow> rows = splitter.split(voters, other);
    int width = rows.isEmpty() ? 0 : rows.get(0).width();
    if (width < 2 || rows.stream().anyMatch(row -> row.width() != width)) {
      return false;
    }
    List<SampleRow> rivals = splitter.split(voters, best);
    if (rivals.isEmpty() || rows.stream().allMatch(row -> row.numbers() == 0)) {
      return false;
    }
    int names = headerWidth(other);
    int rivalNames = headerWidth(best);
    boolean rivalFits = rivalNames > 1 && rivals.stream().allMatch(r -> r.width() == rivalNames);
    if (names == width && !rivalFits && (other != ',' || best == Cells.SPACES)) {
      return true;
    }
    if (best != Cells.SPACES || (rivalFits && names != width)) {
      return false;
    }
    return other == '\t'
        ? rows.stream().noneMatch(row -> row.any(j -> holdsSpacedNumbers(row, j, names == width)))
        : rivals.stream().allMatch(row -> row.any(j -> swallows(row, j, other)));
  }

  /** Returns the line or comment right above the first that holds a number under any separator. */
  private Optional<byte[]> header() {
    for (Map.Entry<Long, byte[]> line : lines.entrySet()) {
      for (char separator : SEPARATORS) {
        if (splitter.split(line.getKey(), line.getValue(), separator).numbers() > 0) {
          long above = line.getKey() - 1;
          return Optional.ofNullable(lines.get(above))
              .or(() -> Optional.ofNullable(comments.get(above)).map(CommentHeader::withoutMark));
        }
      }
    }
    return Optional.empty();
  }

  private int headerWidth(char separator) {
    return header().map(line -> splitter.split(0, line, separator).width()).orElse(0);
  }

  private static boolean swallows(SampleRow row, int column, char separator) {
    return !row.spelling(column).isNumber()
        && !row.isQuoted(column)
        && row.text(column).matches("(?s).*(\\d[" + separator + "]|[" + separator + "]\\d).*");
  }

  /**
   * "1 2" and "a 1.5 2" are several cells, but "Jan 5 2020" is one, as is "555 1234" below a name.
   */
  private static boolean holdsSpacedNumbers(SampleRow row, int column, boolean named) {
    if (row.spelling(column).isNumber() || row.isQuoted(column)) {
      return false;
    }
    String[] words = row.text(column).split(" +", -1);
    int numbers = 0;
    boolean decimals = false;
    for (String word : words) {
      Spelling spelling = Spelling.of(NumberParser.normalize(word));
      numbers += spelling.isNumber() ? 1 : 0;
      decimals |= spelling.isNumber() && spelling != Spelling.WHOLE;
    }
    return decimals || (numbers == words.length && !named);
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

  private record Fit(long digits, long others) {
    static Fit of(List<SampleRow> rows, char separator) {
      long digits = 0;
      long others = 0;
      for (SampleRow row : rows) {
        // In "Room 12,5" and in "1 ,5" it is the comma that separates, not the space.
        boolean commasCount =
            separator != Cells.SPACES
                || (row.all(0, j -> row.spelling(j) != Spelling.WORD || row.isQuoted(j))
                    && row.all(0, j -> !row.text(j).startsWith(",")));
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
