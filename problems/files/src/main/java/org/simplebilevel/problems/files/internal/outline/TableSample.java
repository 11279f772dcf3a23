package org.simplebilevel.problems.files.internal.outline;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.GapMarks;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadOptions;

/** The first lines of a table, split by the separator that suits them best. */
public final class TableSample {
  private static final int MOST_LINES = 1000;
  private static final int LEAST_LINES = 12;
  private static final int MOST_BYTES = 1 << 16;
  private static final int LONG_LINE_BYTES = 1 << 18;
  private static final int MOST_LONG_LINES = 4;
  private static final int LONGEST_SCALE_LINE = 80;

  private final NavigableMap<Long, byte[]> lines = new TreeMap<>();
  private final NavigableMap<Long, byte[]> comments = new TreeMap<>();
  private final LineRanges skipped;
  private Optional<Character> declared;
  private Optional<byte[]> statedHeader = Optional.empty();
  private Splitter splitter;
  private char separator;
  private List<SampleRow> rows = List.of();

  public TableSample(LineReader source, ReadOptions options) throws IOException {
    CommentMarks marks =
        options.comments().map(text -> new CommentMarks(true, text)).orElse(CommentMarks.USUAL);
    splitter = new Splitter(marks, new GapMarks(options.missing()));
    skipped = new LineRanges(options.skipped());
    declared = options.separator();
    gather(source, options.header().orElse(0));
    split(options);
    if (!marks.stated() && commentsAreTheData()) {
      splitter = new Splitter(CommentMarks.NONE, splitter.gaps());
      lines.putAll(comments);
      comments.clear();
      split(options);
    }
  }

  public char separator() {
    return separator;
  }

  public Splitter splitter() {
    return splitter;
  }

  public LineRanges skipped() {
    return skipped;
  }

  /** Returns the lines that are neither empty nor comments, below the header if that is stated. */
  List<SampleRow> rows() {
    return rows;
  }

  /** Returns whether spaces were chosen to separate, though tabs alone give fewer, even columns. */
  boolean mayBeSeparatedByTabs() {
    if (declared.isPresent() || separator != Cells.SPACES) {
      return false;
    }
    int[] widths =
        splitter.split(lines, '\t').stream().mapToInt(SampleRow::width).distinct().toArray();
    return widths.length == 1
        && widths[0] > 1
        && rows.stream().anyMatch(row -> row.width() > widths[0]);
  }

  /** Returns the line that the user names as the header. */
  Optional<byte[]> statedHeader() {
    return statedHeader;
  }

  /** Returns the comments above a line, the nearest first. */
  NavigableMap<Long, byte[]> commentsAbove(long line) {
    return comments.headMap(line, false).descendingMap();
  }

  private void gather(LineReader source, long headerLine) throws IOException {
    long bytes = 0;
    long commentBytes = 0;
    int longLines = 0;
    while (lines.size() < MOST_LINES
        && (bytes < MOST_BYTES || lines.size() < LEAST_LINES)
        && longLines < MOST_LONG_LINES
        && source.next()) {
      long number = source.number();
      byte[] line = Arrays.copyOfRange(source.bytes(), source.start(), source.end());
      if (number != headerLine && (skipped.holds(number) || isBlank(line))) {
        continue;
      }
      if (number == headerLine) {
        statedHeader = Optional.of(line);
      } else if (lines.isEmpty() && line.length == 5 && source.text().startsWith("sep=")) {
        declared = Optional.of(declared.orElse((char) line[4]));
      } else if (splitter.comments().opens(line, 0, line.length)) {
        // Of very many comments the last is kept too, as it may be the header.
        if (comments.size() >= MOST_LINES || commentBytes > MOST_LONG_LINES * LONG_LINE_BYTES) {
          comments.pollLastEntry();
        }
        comments.put(number, line);
        commentBytes += line.length;
      } else {
        refuseScaleFactor(source);
        if (number > headerLine) {
          lines.put(number, line);
          bytes += line.length;
          longLines += line.length > LONG_LINE_BYTES ? 1 : 0;
        }
      }
    }
    comments.headMap(headerLine).clear();
    if (headerLine > 0 && (statedHeader.isEmpty() || isBlank(statedHeader.get()))) {
      throw new InputException(
          "line " + headerLine + " holds no header; count --header from 1, with the empty lines");
    }
  }

  private void split(ReadOptions options) {
    separator =
        declared.orElseGet(
            () ->
                new SeparatorChoice(lines, comments, splitter).best(options.decimal().orElse('.')));
    rows = splitter.split(lines, separator);
  }

  /** Rows such as "#1001,2,20.5" are the data if no other line holds a number. */
  private boolean commentsAreTheData() {
    if (comments.isEmpty() || rows.stream().anyMatch(this::isMoreThanATitle)) {
      return false;
    }
    if (rows.size() > 1 && rows.get(rows.size() - 1).line() > comments.lastKey()) {
      return false;
    }
    byte[] last = comments.lastEntry().getValue();
    String text = TextEncoding.decode(last, 0, last.length).strip();
    return text.chars().anyMatch(Character::isDigit)
        && text.matches("(?s)[#%/]+([^\\s#%/].*|.*[,;\t|].*)");
  }

  /** A lone line such as "Growth 5%" is a title. */
  private boolean isMoreThanATitle(SampleRow row) {
    return row.numbers() > 0
        && (rows.size() > 1 || row.any(row::isPlainNumber) || row.count(Spelling.WORD) == 0);
  }

  private static boolean isBlank(byte[] line) {
    boolean printable = line.length > 0 && line[0] > ' ';
    return !printable && NumberParser.trim(TextEncoding.decode(line, 0, line.length)).isEmpty();
  }

  /** MATLAB and Octave print a common factor above a matrix, and round the entries to suit it. */
  private static void refuseScaleFactor(LineReader line) {
    if (line.end() - line.start() > LONGEST_SCALE_LINE) {
      return;
    }
    String text = NumberParser.trim(line.text());
    boolean likely = text.indexOf('*') > 0 || text.startsWith("Common scale");
    if (likely
        && text.matches(
            "(\\w+\\s*=)?\\s*1([.,]0*)?[eEdD][-+]?\\d+\\s*\\*[\\s,;]*|Common scale factor is .*")) {
      throw new InputException(
          "line "
              + line.number()
              + ": "
              + Messages.quote(text)
              + " is a scale factor of MATLAB's display, which also rounds the entries; save the"
              + " matrix with writematrix or save, or print it after format long g");
    }
  }
}
