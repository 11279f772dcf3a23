package org.simplebilevel.problems.files.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.simplebilevel.problems.files.internal.refusal.LimitedStream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ByteSource;
import org.simplebilevel.spi.io.FileSample;

/** A file or a pipe as bytes that can be read again and again, unpacked if they are gzip. */
public final class LocalFile implements ByteSource, Closeable {
  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE_BYTES = 1 << 14;
  private static final int MOST_LAYERS = 3;

  private final TemporaryFiles copies = new TemporaryFiles();
  private final List<String> layers = new ArrayList<>();
  private final long mostUnpacked;
  private Path path;
  private String name;
  private boolean gzipped;
  private long size;

  private LocalFile(Path path, long mostUnpacked) {
    this.path = path;
    this.name = String.valueOf(path.getFileName());
    this.mostUnpacked = mostUnpacked;
  }

  /** Opens a file. A lone dash stands for standard input, unless a file has that name. */
  public static LocalFile of(Path path, long mostUnpacked) throws IOException {
    LocalFile file = new LocalFile(path, mostUnpacked);
    try {
      if (path.toString().equals("-") && !Files.exists(path)) {
        file.copy(new LimitedStream(System.in, mostUnpacked));
        if (Files.size(file.path) == 0) {
          throw new InputException(
              "standard input is empty; pipe the data in, and give - for one file only");
        }
      } else if (!Files.isRegularFile(path)) {
        try (InputStream pipe = Files.newInputStream(path)) {
          file.copy(new LimitedStream(pipe, mostUnpacked));
        }
      }
      file.examine();
      return file;
    } catch (IOException | InputException e) {
      file.close();
      throw e;
    }
  }

  /** Returns what was unpacked, from the outside in. */
  public List<String> layers() {
    return layers;
  }

  public FileSample sample() throws IOException {
    try (InputStream start = open()) {
      return new FileSample(Location.extension(name), start.readNBytes(SAMPLE_BYTES));
    }
  }

  /**
   * Becomes the file that this archive holds.
   *
   * @return what is left of the member, once that file's name is taken from it
   */
  public Optional<String> unpack(Packing packing, Optional<String> member) throws IOException {
    if (layers.size() >= MOST_LAYERS) {
      throw new InputException(
          "it is packed more often than the limit of " + MOST_LAYERS + " times; unpack it");
    }
    Path copy = copies.create();
    Archives.Unpacked inner;
    try (OutputStream output = Files.newOutputStream(copy)) {
      inner = Archives.unpack(packing, this, member, output, mostUnpacked);
    }
    path = copy;
    name = inner.name().orElse(name.replaceFirst("(?i)\\.(bz2|xz)$", ""));
    layers.add(
        inner.name().map(entry -> Messages.shorten(entry) + " in ").orElse("packed with ")
            + packing.name().toLowerCase(Locale.ROOT));
    examine();
    return inner.member();
  }

  @Override
  public InputStream open() throws IOException {
    InputStream raw = Files.newInputStream(path);
    try {
      return gzipped ? new LimitedStream(new GZIPInputStream(raw, BUFFER), mostUnpacked) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  @Override
  public Path file() throws IOException {
    if (gzipped) {
      try (InputStream unpacked = open()) {
        copy(unpacked);
      }
      gzipped = false;
      size = Files.size(path);
    }
    return path;
  }

  @Override
  public long sizeAtMost() {
    return gzipped ? size * Limits.DEFLATE_MOST_RATIO : size;
  }

  @Override
  public void close() {
    copies.close();
  }

  private void examine() throws IOException {
    size = Files.size(path);
    try (InputStream start = Files.newInputStream(path)) {
      gzipped = start.read() == 0x1f && start.read() == 0x8b;
    }
    if (gzipped) {
      layers.add("gzipped");
    }
  }

  private void copy(InputStream bytes) throws IOException {
    path = copies.create();
    try (OutputStream output = Files.newOutputStream(path)) {
      bytes.transferTo(output);
    }
  }
}
