package org.simplebilevel.problems.files.internal.text;

import java.util.Arrays;

/** Splits a line into trimmed cells, without allocating. */
public final class Cells {
  /** The separator that stands for any run of spaces and tabs. */
  public static final char SPACES = ' ';

  private static final byte END_OF_FILE_MARK = 0x1a;

  private final char separator;
  private final boolean hashOpensComments;
  private byte[] line = {};
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];
  private int count;
  private int filled;

  public Cells(char separator) {
    this(separator, true);
  }

  public Cells(char separator, boolean hashOpensComments) {
    this.separator = separator;
    this.hashOpensComments = hashOpensComments;
  }

  public static boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || b == '\t' || b == '\r' || b == '\f' || b == END_OF_FILE_MARK);
  }

  /** Splits a range, up to a comment that follows nothing but numbers. */
  public void split(byte[] bytes, int from, int to) {
    line = bytes;
    count = 0;
    filled = 0;
    int k = from;
    while (true) {
      while (k < to && isBlank(bytes[k]) && (separator == SPACES || bytes[k] != separator)) {
        k++;
      }
      if (k == to && separator == SPACES) {
        return;
      }
      int first = k;
      int closing = k < to && bytes[k] == '"' ? closingQuote(k + 1, to) : -1;
      k = cellEnd(Math.max(k, closing), to);
      while (k < to && bytes[k] == '#' && !endsNumbers(from, k, to)) {
        k = cellEnd(k + 1, to);
      }
      boolean last = k == to || bytes[k] == '#';
      if (k > first || separator != SPACES) {
        add(first, k, closing);
      }
      if (last) {
        return;
      }
      k++;
    }
  }

  /** Returns the number of cells. */
  public int count() {
    return count;
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int filled() {
    return filled;
  }

  public boolean isEmpty(int cell) {
    return cell >= filled || starts[cell] == ends[cell];
  }

  public boolean isQuoted(int cell) {
    return quoted[cell];
  }

  public String text(int cell) {
    return isEmpty(cell) ? "" : text(line, starts[cell], ends[cell], quoted[cell]);
  }

  public static String text(byte[] bytes, int from, int to, boolean wasQuoted) {
    String text = TextEncoding.decode(bytes, from, to);
    return NumberParser.trim(wasQuoted ? text.replace("\"\"", "\"") : text);
  }

  /** Returns a cell's number, or NaN. */
  public double number(int cell, NumberParser parser) {
    return isEmpty(cell) ? Double.NaN : parser.parse(line, starts[cell], ends[cell]);
  }

  public int start(int cell) {
    return starts[cell];
  }

  public int end(int cell) {
    return ends[cell];
  }

  /** Returns a range's whole number, which may end in a point and zeros, or else -1. */
  public static long wholeNumber(byte[] bytes, int from, int to) {
    long value = 0;
    int k = from < to && bytes[from] == '+' ? from + 1 : from;
    int first = k;
    while (k < to && k - first < 18 && bytes[k] >= '0' && bytes[k] <= '9') {
      value = 10 * value + bytes[k++] - '0';
    }
    if (k == to || from == to) {
      return k > first ? value : -1;
    }
    double number = new NumberParser(NumberStyle.PLAIN).parse(bytes, from, to);
    return number >= 0 && number == Math.rint(number) && Double.isFinite(number)
        ? (long) number
        : -1;
  }

  private int cellEnd(int from, int to) {
    byte[] bytes = line;
    byte one = (byte) separator;
    byte other = separator == SPACES ? (byte) '\t' : one;
    for (int k = from; k < to; k++) {
      byte b = bytes[k];
      if (b == one || b == other || b == '#') {
        return k;
      }
    }
    return to;
  }

  private int closingQuote(int from, int to) {
    int k = from;
    while (k < to) {
      if (line[k] == '"' && (k + 1 == to || line[k + 1] != '"')) {
        return k;
      }
      k += line[k] == '"' ? 2 : 1;
    }
    return -1;
  }

  private boolean endsNumbers(int from, int hash, int to) {
    boolean ownCell = separator == '\t' && hash > from && line[hash - 1] == '\t';
    return hashOpensComments && !ownCell && Comments.afterNumbers(line, from, to) == hash;
  }

  private void add(int from, int to, int closingQuote) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      quoted = Arrays.copyOf(quoted, 2 * count);
    }
    int end = to;
    while (end > from && isBlank(line[end - 1])) {
      end--;
    }
    int quote = closingQuote == end - 1 && end > from ? 1 : 0;
    quoted[count] = quote == 1;
    starts[count] = from + quote;
    ends[count++] = end - quote;
    if (end - from > 2 * quote) {
      filled = count;
    }
  }
}
