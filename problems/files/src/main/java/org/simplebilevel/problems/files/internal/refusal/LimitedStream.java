package org.simplebilevel.problems.files.internal.refusal;

import java.io.IOException;
import java.io.InputStream;
import org.simplebilevel.spi.InputException;

/** Refuses a stream that unpacks to more than a limit. */
public final class LimitedStream extends InputStream {
  private final InputStream source;
  private final long limit;
  private long delivered;

  public LimitedStream(InputStream source, long limit) {
    this.source = source;
    this.limit = limit;
  }

  @Override
  public int read() throws IOException {
    int next = source.read();
    count(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = source.read(bytes, offset, length);
    count(Math.max(count, 0));
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private void count(int bytes) {
    delivered += bytes;
    if (delivered > limit) {
      throw beyond(limit);
    }
  }

  public static InputException beyond(long limit) {
    return new InputException(
        "it unpacks to more than the limit of " + limit + " bytes; give it as a plain file");
  }
}
