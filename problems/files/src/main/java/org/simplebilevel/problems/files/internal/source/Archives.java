package org.simplebilevel.problems.files.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.simplebilevel.problems.files.internal.refusal.LimitedStream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** Unpacks through Commons Compress, which is loaded only when a file needs it. */
public final class Archives {
  /**
   * What came out of an archive.
   *
   * @param name the file's name inside a zip archive
   * @param member what is left of the location, for the file inside
   */
  record Unpacked(Optional<String> name, Optional<String> member) {}

  private Archives() {}

  /** Copies the one file that is meant. Faults in the archive become an {@link InputException}. */
  static Unpacked unpack(
      Packing packing, LocalFile source, Optional<String> member, OutputStream output, long limit)
      throws IOException {
    if (packing == Packing.ZIP) {
      try (ZipFile zip = open(source.file())) {
        ZipArchiveEntry entry = choose(zip, member);
        copy(zip, entry, output, limit);
        String name = entry.getName();
        return new Unpacked(
            Optional.of(name),
            member
                .filter(text -> !isCalled(entry, text))
                .map(text -> names(entry, text) ? text.substring(text.indexOf(':') + 1) : text));
      }
    }
    try (InputStream raw = new BufferedInputStream(source.open())) {
      pump(() -> decompress(packing, raw), output, limit);
    }
    return new Unpacked(Optional.empty(), member);
  }

  /** Checks the sizes and checksums of a zip archive that another library is going to read. */
  public static void verify(Path file, long limit) throws IOException {
    try (ZipFile zip = open(file)) {
      long left = limit;
      for (ZipArchiveEntry entry : entries(zip)) {
        left -= copy(zip, entry, OutputStream.nullOutputStream(), left);
      }
    }
  }

  private static InputStream decompress(Packing packing, InputStream raw) throws IOException {
    if (packing == Packing.BZIP2) {
      return new BZip2CompressorInputStream(raw, true);
    }
    return XZCompressorInputStream.builder()
        .setInputStream(raw)
        .setDecompressConcatenated(true)
        .setMemoryLimitKiB(
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 11))
        .get();
  }

  private static ZipFile open(Path file) {
    try {
      return ZipFile.builder().setPath(file).get();
    } catch (IOException | RuntimeException e) {
      throw Limits.damaged("the zip archive's directory is unreadable, or cut off");
    }
  }

  private static List<ZipArchiveEntry> entries(ZipFile zip) {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.size() > Limits.MOST_ARRAYS) {
      throw new InputException(
          "it holds more than the limit of "
              + Limits.MOST_ARRAYS
              + " files; unpack the one you need");
    }
    return entries;
  }

  private static ZipArchiveEntry choose(ZipFile zip, Optional<String> member) {
    List<ZipArchiveEntry> files =
        entries(zip).stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
            .filter(entry -> !baseName(entry).startsWith("."))
            .toList();
    List<ZipArchiveEntry> data = files.stream().filter(entry -> !isPaperwork(entry)).toList();
    List<ZipArchiveEntry> meant =
        member.isEmpty() ? data : files.stream().filter(e -> names(e, member.get())).toList();
    if (meant.size() > 1 && member.isPresent()) {
      meant = meant.stream().filter(entry -> member.get().startsWith(entry.getName())).toList();
    }
    if (meant.size() == 1) {
      return meant.get(0);
    }
    // What names no file may name an array or a sheet in the only one.
    if (data.size() == 1 && member.filter(text -> !text.contains(".")).isPresent()) {
      return data.get(0);
    }
    if (files.isEmpty()) {
      throw new InputException("it is a zip archive with no file in it; pack the data again");
    }
    throw new InputException(
        "it is a zip archive of "
            + Messages.list(files.stream().map(ZipArchiveEntry::getName).toList())
            + "; choose one by ending the path in :NAME, such as :"
            + Messages.shorten((data.isEmpty() ? files : data).get(0).getName()));
  }

  private static boolean names(ZipArchiveEntry entry, String member) {
    int colon = member.indexOf(':');
    return isCalled(entry, member) || (colon > 0 && isCalled(entry, member.substring(0, colon)));
  }

  private static boolean isCalled(ZipArchiveEntry entry, String name) {
    return entry.getName().equals(name) || baseName(entry).equals(name);
  }

  private static boolean isPaperwork(ZipArchiveEntry entry) {
    return baseName(entry)
        .toLowerCase(Locale.ROOT)
        .matches("(readme|licen[cs]e|notice|thumbs)(\\..*)?|.*\\.(md|pdf|html?|docx?|names)");
  }

  private static String baseName(ZipArchiveEntry entry) {
    return entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
  }

  private static long copy(ZipFile zip, ZipArchiveEntry entry, OutputStream output, long limit)
      throws IOException {
    String name = Messages.quote(entry.getName());
    // Commons Compress offers Zstandard, but needs a further library for it.
    boolean zstandard =
        entry.getMethod() == ZipMethod.ZSTD.getCode()
            || entry.getMethod() == ZipMethod.ZSTD_DEPRECATED.getCode();
    if (zstandard || !zip.canReadEntryData(entry)) {
      throw new InputException(
          name + " is encrypted, or packed by an unusual method; unpack it, and name the file");
    }
    if (entry.getSize() > limit) {
      throw LimitedStream.beyond(limit);
    }
    CRC32 checksum = new CRC32();
    long size =
        pump(() -> new CheckedInputStream(zip.getInputStream(entry), checksum), output, limit);
    if (checksum.getValue() != entry.getCrc()) {
      throw Limits.damaged("the checksum of " + name + " is wrong");
    }
    return size;
  }

  /** Tells faults of the archive from those of the disk that takes the copy. */
  private static long pump(Opener opener, OutputStream output, long limit) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    boolean writing = false;
    try (InputStream input = new LimitedStream(opener.open(), limit)) {
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        writing = true;
        output.write(buffer, 0, count);
        writing = false;
        size += count;
      }
      return size;
    } catch (InputException e) {
      throw e;
    } catch (MemoryLimitException e) {
      throw new InputException("unpacking it needs more memory: " + Limits.heapMend(), e);
    } catch (IOException | RuntimeException e) {
      if (writing) {
        throw new IOException("no copy can be made in the temporary folder: " + e.getMessage(), e);
      }
      throw new InputException("it is damaged or cut off; copy or pack it again", e);
    }
  }

  private interface Opener {
    InputStream open() throws IOException;
  }
}
