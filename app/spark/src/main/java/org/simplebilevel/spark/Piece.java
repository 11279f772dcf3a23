package org.simplebilevel.spark;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** The lines of a file that start within a range of its bytes. */
record Piece(RemoteFile file, long from, long to) {
  /**
   * Returns this piece as texts: a task's data may pass through Kryo, which cannot read records.
   */
  String[] pack() {
    return Stream.of(file.uri(), file.name(), file.length(), from, to)
        .map(Object::toString)
        .toArray(String[]::new);
  }

  static Piece unpack(String[] parts) {
    RemoteFile file = new RemoteFile(URI.create(parts[0]), parts[1], Long.parseLong(parts[2]));
    return new Piece(file, Long.parseLong(parts[3]), Long.parseLong(parts[4]));
  }

  boolean isFirst() {
    return from == 0;
  }

  boolean isLast() {
    return to == file.length();
  }

  InputStream open(Configuration hadoop) throws IOException {
    if (isFirst() && isLast()) {
      return file.open(hadoop);
    }
    FSDataInputStream raw = file.openRaw(hadoop);
    try {
      long end = nextLineStart(raw, to);
      long start = nextLineStart(raw, from);
      if (start < end) {
        raw.seek(start);
      }
      return ByteStreams.limit(raw, end - start);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private long nextLineStart(FSDataInputStream raw, long offset) throws IOException {
    if (offset == 0 || offset == file.length()) {
      return offset;
    }
    raw.seek(offset - 1);
    InputStream bytes = new BufferedInputStream(raw);
    for (long next = offset; next < file.length(); next++) {
      int last = bytes.read();
      if (last == '\n' || last == '\r') {
        return last == '\r' && bytes.read() == '\n' ? next + 1 : next;
      }
    }
    return file.length();
  }
}
