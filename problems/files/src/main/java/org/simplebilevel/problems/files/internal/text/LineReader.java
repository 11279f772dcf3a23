package org.simplebilevel.problems.files.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.InputException;

/** The lines of a text with any line ends, as ranges of a reused buffer. */
public final class LineReader implements Closeable {
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final InputStream source;
  private final InputStream text;
  private final boolean quotesSpanLines;
  private byte[] buffer = new byte[1 << 16];
  private ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private int start;
  private int end;
  private int next;
  private int filled;
  private long number;
  private long consumed;

  private LineReader(InputStream source, boolean quotesSpanLines) throws IOException {
    this.source = source;
    this.quotesSpanLines = quotesSpanLines;
    this.text = TextEncoding.narrow(source);
  }

  /** Reads a text in any usual encoding. */
  public static LineReader of(InputStream source) throws IOException {
    return new LineReader(source, false);
  }

  /** Keeps a quoted cell that holds line ends in one piece. */
  public static LineReader ofTable(InputStream source) throws IOException {
    return new LineReader(source, true);
  }

  /** Moves to the next line, if there is one. */
  public boolean next() throws IOException {
    start = next;
    number = consumed + 1;
    if (start == filled && !refill()) {
      return false;
    }
    int length = 0;
    boolean quoted = false;
    while (true) {
      length = skipOrdinary(start + length) - start;
      // Two bytes must be in sight to tell CR LF from CR, and a doubled quote from a closing one.
      if (start + length + 1 >= filled && refill()) {
        continue;
      }
      int at = start + length;
      if (at == filled) {
        if (quoted) {
          throw new InputException("line " + number + ": a quote is never closed; close it");
        }
        return finish(at, 0);
      }
      byte following = at + 1 < filled ? buffer[at + 1] : 0;
      int width = 1;
      if (buffer[at] == '"') {
        width = quoted && following == '"' ? 2 : 1;
        quoted = quoted ? width == 2 : quotesSpanLines && opensCell(at);
      } else {
        width = buffer[at] == '\r' && following == '\n' ? 2 : 1;
        if (!quoted) {
          return finish(at, width);
        }
        consumed++;
      }
      length += width;
    }
  }

  /** Returns the buffer, which the next move overwrites. */
  public byte[] bytes() {
    return buffer;
  }

  /** Returns where the line starts in the buffer. */
  public int start() {
    return start;
  }

  /** Returns where it ends, before its line end. */
  public int end() {
    return end;
  }

  /** Returns the number from 1 of the line, or of its first if a quoted cell spans several. */
  public long number() {
    return number;
  }

  public String text() {
    return TextEncoding.decode(buffer, start, end);
  }

  /** Returns a fault with this line's number in front. */
  public InputException locate(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    return new InputException(
        "line " + number + (message.startsWith("column ") ? ", " : ": ") + message, fault);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Finds the next line end or quote, passing over eight bytes at a time where none is low. */
  private int skipOrdinary(int from) {
    int k = from;
    while (k < filled) {
      if (k + Long.BYTES <= filled) {
        long word = words.getLong(k);
        long low = (word - EACH_BYTE * ('"' + 1)) & ~word & (EACH_BYTE << 7);
        k += Long.numberOfTrailingZeros(low) / Byte.SIZE;
        if (low == 0) {
          continue;
        }
      }
      if (buffer[k] == '\n' || buffer[k] == '\r' || buffer[k] == '"') {
        return k;
      }
      k++;
    }
    return filled;
  }

  private boolean opensCell(int quote) {
    int k = quote - 1;
    while (k >= start && buffer[k] == ' ') {
      k--;
    }
    return k < start
        || (",;\t|".indexOf(buffer[k]) >= 0
            && !Comments.startsAt(buffer, start, quote)
            && Comments.afterNumbers(buffer, start, quote) < 0);
  }

  private boolean finish(int at, int width) {
    end = at;
    next = at + width;
    consumed++;
    return true;
  }

  private boolean refill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, filled - start);
      filled -= start;
      start = 0;
      next = 0;
    }
    if (filled == buffer.length) {
      if (filled >= Limits.MOST_LINE_BYTES) {
        throw new InputException(
            "line "
                + number
                + " is longer than the limit of "
                + filled
                + " bytes; close an open"
                + " quote, or use a binary format such as .npy");
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
      words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    }
    int count = text.read(buffer, filled, buffer.length - filled);
    filled += Math.max(count, 0);
    return count >= 0;
  }
}
