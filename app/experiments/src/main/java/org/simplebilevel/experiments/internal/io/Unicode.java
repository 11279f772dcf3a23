package org.simplebilevel.experiments.internal.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.simplebilevel.spi.InputException;

/** Decodes text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class Unicode {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private Unicode() {}

  public static String decode(byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean whole =
        charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isUnderflow();
    text.flip();
    if (!whole) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw new InputException("line " + line + " is not UTF-8; save the file as UTF-8");
    }
    return text.toString().substring(text.hasRemaining() && text.get(0) == BYTE_ORDER_MARK ? 1 : 0);
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return StandardCharsets.UTF_16BE;
    } else if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
