package org.simplebilevel.problems.files.internal.binary;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes little-endian numbers to a stream. */
public final class BinaryOutput {
  private final OutputStream output;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  public BinaryOutput(OutputStream output) {
    this.output = output;
  }

  public void text(String text) throws IOException {
    flush();
    output.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  public void ints(int... values) throws IOException {
    for (int value : values) {
      room().putInt(value);
    }
  }

  /** Writes every {@code stride}-th value, from {@code first} on. */
  public void doubles(double[] values, int first, int stride) throws IOException {
    for (long k = first; k < values.length; k += stride) {
      room().putDouble(values[(int) k]);
    }
  }

  public void flush() throws IOException {
    output.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Double.BYTES) {
      flush();
    }
    return buffer;
  }
}
