package org.simplebilevel.problems.files.internal.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.DenseMatrix;

/** Reads numbers of any type and byte order from a stream, and counts the bytes taken. */
public final class BinaryInput extends InputStream {
  private static final int CHUNK = 1 << 16;

  private final InputStream source;
  private final ByteOrder order;
  private final long limit;
  private long position;

  /** Reads up to a number of bytes, and leaves the source open. */
  public BinaryInput(InputStream source, ByteOrder order, long limit) {
    this.source = source;
    this.order = order;
    this.limit = limit;
  }

  /** Returns a view of the next bytes. */
  public BinaryInput next(long bytes) {
    if (bytes > remaining()) {
      throw Limits.cutOff("a part promises " + bytes + " bytes, more than are left");
    }
    return new BinaryInput(this, order, bytes);
  }

  public ByteOrder order() {
    return order;
  }

  /** Returns a bound on the bytes that are left. */
  public long remaining() {
    return limit - position;
  }

  @Override
  public int read() throws IOException {
    int next = position < limit ? source.read() : -1;
    position += next < 0 ? 0 : 1;
    return next;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (position == limit && length > 0) {
      return -1;
    }
    int count = source.read(bytes, offset, (int) Math.min(length, remaining()));
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public long skip(long bytes) throws IOException {
    long count = source.skip(Math.min(bytes, remaining()));
    position += count;
    return count;
  }

  /** Reads a header's field. */
  public ByteBuffer bytes(long count) throws IOException {
    if (count < 0 || count > Limits.MOST_HEADER_BYTES) {
      throw Limits.damaged("a header claims " + count + " bytes");
    }
    return fill(new byte[(int) count], (int) count);
  }

  /** Reads a header's field that ends at its first zero byte. */
  public String text(long count) throws IOException {
    String text = new String(bytes(count).array(), StandardCharsets.UTF_8);
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  public double[] doubles(ElementType type, long count) throws IOException {
    Limits.requirePresent((double) count * type.bytes(), remaining(), count + " numbers");
    double[] values = Limits.dense(count, 1).values();
    forEach(type, values.length, (k, value) -> values[k] = value);
    return values;
  }

  /** Reads positions in a sparse matrix. */
  public int[] indices(ElementType type, long count) throws IOException {
    Limits.requirePresent((double) count * type.bytes(), remaining(), count + " indices");
    Limits.requireSparse(0, count, 0);
    int[] indices = new int[(int) count];
    forEach(type, indices.length, (k, value) -> indices[k] = Shapes.index(value));
    return indices;
  }

  public DenseMatrix matrix(ElementType type, long rows, long columns, boolean columnMajor)
      throws IOException {
    Limits.requirePresent(
        (double) rows * columns * type.bytes(), remaining(), rows + " by " + columns + " numbers");
    DenseMatrix matrix = Limits.dense(rows, columns);
    double[] values = matrix.values();
    int height = matrix.rows();
    int width = matrix.columns();
    if (columnMajor) {
      forEach(type, values.length, (k, value) -> values[k % height * width + k / height] = value);
    } else {
      forEach(type, values.length, (k, value) -> values[k] = value);
    }
    return matrix;
  }

  /** Reads to the end, where a packed stream checks its checksum, and returns the bytes read. */
  public static long drain(InputStream stream) throws IOException {
    return stream.transferTo(OutputStream.nullOutputStream());
  }

  private void forEach(ElementType type, int count, Sink sink) throws IOException {
    int perChunk = Math.min(count, CHUNK / type.bytes());
    byte[] bytes = new byte[perChunk * type.bytes()];
    int done = 0;
    while (done < count) {
      ByteBuffer chunk = fill(bytes, Math.min(perChunk, count - done) * type.bytes());
      while (chunk.hasRemaining()) {
        sink.accept(done++, type.take(chunk));
      }
    }
  }

  private ByteBuffer fill(byte[] bytes, int count) throws IOException {
    if (readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes, 0, count).order(order);
  }

  private interface Sink {
    void accept(int position, double value);
  }
}
