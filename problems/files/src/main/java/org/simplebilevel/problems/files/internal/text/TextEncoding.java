package org.simplebilevel.problems.files.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Turns text in any usual encoding into bytes in which ASCII stands for itself. */
public final class TextEncoding {
  private static final int PROBE = 256;

  private TextEncoding() {}

  /** Drops a byte-order mark, and recodes UTF-16 and UTF-32 as UTF-8. */
  static InputStream narrow(InputStream source) throws IOException {
    byte[] head = source.readNBytes(PROBE);
    PushbackInputStream whole = new PushbackInputStream(source, PROBE);
    whole.unread(head);
    Optional<Charset> wide = wideCharset(head);
    Charset charset = wide.orElse(StandardCharsets.UTF_8);
    if (new String(head, charset).startsWith("\ufeff")) {
      whole.skipNBytes("\ufeff".getBytes(charset).length);
    }
    return wide.isPresent() ? new Recoded(new InputStreamReader(whole, charset)) : whole;
  }

  /** Decodes the start of a file. */
  public static String decode(byte[] head) {
    String text = new String(head, wideCharset(head).orElse(StandardCharsets.UTF_8));
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Decodes UTF-8 or, where the bytes are not that, the Western Windows code page. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0 || text.getBytes(StandardCharsets.UTF_8).length == to - from
        ? text
        : CodePages.decode(bytes, from, to);
  }

  public static boolean isText(byte[] head) {
    String text = decode(head);
    for (int k = 0; k < text.length(); k++) {
      if (text.charAt(k) < '\b') {
        return false;
      }
    }
    return true;
  }

  private static Optional<Charset> wideCharset(byte[] head) {
    String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Optional.of(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    int[] zeros = new int[2];
    int length = Math.min(PROBE, head.length);
    for (int k = 0; k < length; k++) {
      zeros[k % 2] += head[k] == 0 ? 1 : 0;
    }
    if (start.startsWith("\377\376") || (zeros[1] > length / 4 && zeros[0] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (start.startsWith("\376\377") || (zeros[0] > length / 4 && zeros[1] == 0)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static final class Recoded extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[1 << 14];
    private byte[] bytes = {};
    private int position;

    Recoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.length - position);
      System.arraycopy(bytes, position, into, offset, count);
      position += count;
      return count;
    }

    private boolean fill() throws IOException {
      if (position < bytes.length) {
        return true;
      }
      int count = reader.read(characters, 0, characters.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(characters[count - 1])) {
        characters[count++] = (char) reader.read();
      }
      bytes = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
      position = 0;
      return true;
    }
  }
}
