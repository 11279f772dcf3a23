package org.simplebilevel.spark;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.FileSample;

/**
 * A file in any file system that Spark reads.
 *
 * @param name what messages call it
 */
record RemoteFile(URI uri, String name, long length) {
  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE_BYTES = 1 << 14;

  /** Lists a file, a folder or a glob in order of name, without empty and bookkeeping files. */
  static List<RemoteFile> list(String location, Configuration hadoop) throws IOException {
    FileSystem system;
    FileStatus[] matches;
    try {
      Path path = new Path(location);
      system = path.getFileSystem(hadoop);
      matches =
          system.exists(path)
              ? new FileStatus[] {system.getFileStatus(path)}
              : system.globStatus(path);
    } catch (RuntimeException e) {
      // Hadoop reports a malformed path and a missing connector in this way.
      throw new IOException(Jobs.firstLine(e), e);
    }
    if (matches == null || matches.length == 0) {
      throw new FileNotFoundException(location);
    }
    List<RemoteFile> files = new ArrayList<>();
    if (matches.length == 1 && matches[0].isFile()) {
      files.add(new RemoteFile(matches[0].getPath().toUri(), location, matches[0].getLen()));
    } else {
      for (FileStatus match : matches) {
        collect(system, match, matches.length == 1, files);
      }
    }
    files.removeIf(file -> file.length == 0);
    if (files.isEmpty()) {
      throw new InputException(location + ": it is empty; export the data again");
    }
    files.sort(Comparator.comparing(RemoteFile::name));
    return files;
  }

  FSDataInputStream openRaw(Configuration hadoop) throws IOException {
    Path path = new Path(uri);
    return path.getFileSystem(hadoop).open(path, BUFFER);
  }

  /** Opens the unpacked bytes. Gzip is known by its content, and other codecs by the extension. */
  InputStream open(Configuration hadoop) throws IOException {
    InputStream raw = new BufferedInputStream(openRaw(hadoop), BUFFER);
    try {
      raw.mark(2);
      boolean gzip = isGzip(raw.readNBytes(2));
      raw.reset();
      if (gzip) {
        return new GZIPInputStream(raw, BUFFER);
      }
      Optional<CompressionCodec> codec = codec(hadoop);
      return codec.isPresent() ? codec.get().createInputStream(raw) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  FileSample sample(Configuration hadoop) throws IOException {
    String unpacked = new Path(uri).getName().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    try (InputStream start = open(hadoop)) {
      return new FileSample(
          unpacked.contains(".") ? unpacked.substring(unpacked.lastIndexOf('.') + 1) : "",
          start.readNBytes(SAMPLE_BYTES));
    }
  }

  boolean endsWith(String signature, Configuration hadoop) throws IOException {
    try (FSDataInputStream raw = openRaw(hadoop)) {
      raw.seek(Math.max(0, length - signature.length()));
      return new String(raw.readAllBytes(), StandardCharsets.ISO_8859_1).equals(signature);
    }
  }

  /** Returns whether lines can be found from any offset: not if it is packed, or in UTF-16. */
  boolean canBeCut(Configuration hadoop) throws IOException {
    try (InputStream raw = openRaw(hadoop)) {
      byte[] head = raw.readNBytes(SAMPLE_BYTES);
      return !isGzip(head)
          && codec(hadoop).isEmpty()
          && IntStream.range(0, head.length).noneMatch(k -> head[k] == 0);
    }
  }

  private Optional<CompressionCodec> codec(Configuration hadoop) {
    return uri.getPath().endsWith(".gz")
        ? Optional.empty()
        : Optional.ofNullable(new CompressionCodecFactory(hadoop).getCodec(new Path(uri)));
  }

  private static boolean isGzip(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  private static void collect(
      FileSystem system, FileStatus status, boolean named, List<RemoteFile> files)
      throws IOException {
    Path path = status.getPath();
    if (!named && path.getName().matches("\\..*|_[^=]*")) {
      return;
    }
    if (status.isDirectory()) {
      for (FileStatus child : system.listStatus(path)) {
        collect(system, child, false, files);
      }
    } else {
      files.add(
          new RemoteFile(
              path.toUri(), path.toString().replaceFirst("^file:", ""), status.getLen()));
    }
  }
}
