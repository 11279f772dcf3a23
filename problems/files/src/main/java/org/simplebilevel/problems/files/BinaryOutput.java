package org.simplebilevel.problems.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes little-endian numbers to a stream. */
final class BinaryOutput {
  private final OutputStream output;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  BinaryOutput(OutputStream output) {
    this.output = output;
  }

  void text(String text) throws IOException {
    flush();
    output.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  void ints(int... values) throws IOException {
    for (int value : values) {
      room().putInt(value);
    }
  }

  /** Writes every {@code stride}-th value, from {@code first} on. */
  void doubles(double[] values, int first, int stride) throws IOException {
    for (long k = first; k < values.length; k += stride) {
      room().putDouble(values[(int) k]);
    }
  }

  void flush() throws IOException {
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
