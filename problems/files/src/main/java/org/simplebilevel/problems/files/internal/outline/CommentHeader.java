package org.simplebilevel.problems.files.internal.outline;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.TextEncoding;

/**
 * Finds a header among the comments, where NumPy writes it. A header whose first name is "#" or "%
 * fat" looks like a comment too.
 */
final class CommentHeader {
  private final TableSample sample;
  private final WantedNames wanted;
  private final int width;
  private final int used;

  CommentHeader(TableSample sample, WantedNames wanted, int width, int used) {
    this.sample = sample;
    this.wanted = wanted;
    this.width = width;
    this.used = used;
  }

  /** Returns the nearest comment above a line that holds a wanted name. */
  Optional<SampleRow> wantedAbove(long line) {
    for (Map.Entry<Long, byte[]> comment : sample.commentsAbove(line).entrySet()) {
      Optional<SampleRow> names = names(comment.getKey(), comment.getValue(), true);
      if (names.isPresent() && wanted.inWords(names.get())) {
        return names;
      }
    }
    return Optional.empty();
  }

  /** Returns the comment right above a line, if it is a word for each column. */
  Optional<SampleRow> rightAbove(long line) {
    return Optional.ofNullable(sample.commentsAbove(line).get(line - 1))
        .flatMap(comment -> names(line - 1, comment, false))
        .filter(row -> !row.holdsNumbers() && (width > 1 || !row.text(0).contains(" ")));
  }

  /** Splits a comment into a name for each column; if it is surely the header, at spaces too. */
  Optional<SampleRow> names(long line, byte[] comment, boolean surely) {
    String text = TextEncoding.decode(comment, 0, comment.length).strip();
    if (text.startsWith("``")) {
      return Optional.empty();
    }
    byte[] whole = text.getBytes(StandardCharsets.UTF_8);
    byte[] bare = withoutMark(comment);
    char own = sample.separator();
    String separators =
        own == Cells.SPACES ? ",; " : own + ",;\t" + (surely || width == 1 ? " " : "");
    for (int k = 0; k < separators.length(); k++) {
      char separator = separators.charAt(k);
      SampleRow marked = sample.splitter().split(line, whole, separator);
      SampleRow plain = sample.splitter().split(line, bare, separator);
      boolean markIsName =
          wanted.holds(marked.text(0))
              || plain.text(0).isEmpty()
              || (plain.text(0).startsWith("of ") && !wanted.holds(plain.text(0)));
      if (fits(plain) && !(markIsName && fits(marked))) {
        return Optional.of(plain).filter(row -> !row.text(0).isEmpty());
      }
      if (fits(marked) && (markIsName || (surely && wanted.inWords(marked)))) {
        return Optional.of(marked);
      }
    }
    return Optional.empty();
  }

  static byte[] withoutMark(byte[] comment) {
    String text = TextEncoding.decode(comment, 0, comment.length).strip();
    return text.replaceFirst("^[#%/]+", "").getBytes(StandardCharsets.UTF_8);
  }

  private boolean fits(SampleRow row) {
    return row.filled() <= width && row.filled() >= used;
  }
}
