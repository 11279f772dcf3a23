package org.simplebilevel.testkit;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;

/** Prints values so that they can be pasted into a test. */
final class Text {
  private static final int MOST_ENTRIES = 40;
  private static final int MOST_BYTES = 300;

  private Text() {}

  static String fill(String template, @Nullable Object... values) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      text.append(template, from, slot).append(of(value));
      from = slot + 2;
    }
    return text.append(template, from, template.length()).toString();
  }

  static String of(@Nullable Object value) {
    if (value instanceof Double number) {
      String text = number.toString();
      return text.endsWith(".0") && !text.equals("-0.0")
          ? text.substring(0, text.length() - 2)
          : text;
    } else if (value instanceof double[] vector) {
      return listed(vector.length, i -> of(vector[i]));
    } else if (value instanceof Matrix matrix) {
      DenseMatrix dense = matrix.toDense();
      return listed(dense.rows(), i -> listed(dense.columns(), j -> of(dense.get(i, j))));
    } else if (value instanceof byte[] bytes) {
      return quoted(bytes);
    } else if (value instanceof Throwable thrown) {
      return thrown + place(thrown);
    }
    return String.valueOf(value);
  }

  private static String listed(int length, IntFunction<String> entry) {
    String end = length > MOST_ENTRIES ? ", ... " + length + " in all]" : "]";
    return IntStream.range(0, Math.min(length, MOST_ENTRIES))
        .mapToObj(entry)
        .collect(Collectors.joining(", ", "[", end));
  }

  private static String quoted(byte[] bytes) {
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < Math.min(bytes.length, MOST_BYTES); i++) {
      int code = bytes[i] & 0xff;
      boolean plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
      text.append(
          plain
              ? Character.toString(code)
              : code == '\n' ? "\\n" : String.format(Locale.ROOT, "\\%03o", code));
    }
    return text + (bytes.length > MOST_BYTES ? "\"... " + bytes.length + " bytes in all" : "\"");
  }

  private static String place(Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .filter(
            frame ->
                !frame.getClassName().startsWith("java.")
                    && !frame.getClassName().startsWith("jdk."))
        .findFirst()
        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
