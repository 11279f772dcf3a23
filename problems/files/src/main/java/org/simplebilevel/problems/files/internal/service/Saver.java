package org.simplebilevel.problems.files.internal.service;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.source.Location;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileFormat.Capacity;
import org.simplebilevel.spi.io.WriteRequest;

/** Writes files beside their place and then moves them in, so that a failure damages nothing. */
final class Saver {
  private static final int BUFFER = 1 << 16;
  private static final int MOST_LINKS = 40;

  private final Collection<FileFormat> writers;

  Saver(Map<String, FileFormat> formats) {
    writers = formats.values().stream().filter(f -> f.capacity() != Capacity.READ_ONLY).toList();
  }

  void check(Path file) {
    formatOf(file);
    try {
      if (!isStream(file)) {
        Files.delete(createBeside(destination(file)));
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  void saveVector(Path file, double[] values, List<String> names) {
    Map<String, Matrix> arrays = Map.of("x", new DenseMatrix(values.length, 1, values));
    save(Map.of(file, new WriteRequest(extension(file), arrays).withRowNames(names)));
  }

  List<Path> saveArrays(Path file, Map<String, Matrix> arrays) {
    Map<Path, WriteRequest> requests = new LinkedHashMap<>();
    if (formatOf(file).capacity() == Capacity.NAMED_ARRAYS || arrays.size() == 1) {
      requests.put(file, new WriteRequest(extension(file), arrays));
    } else if (isStream(file)) {
      throw new InputException(file + ": several arrays cannot share a stream; name a file");
    } else {
      String name = String.valueOf(file.getFileName());
      int dot = name.lastIndexOf('.', name.length() - (Location.isGzipName(file) ? 4 : 1));
      arrays.forEach(
          (array, matrix) ->
              requests.put(
                  file.resolveSibling(name.substring(0, dot) + "-" + array + name.substring(dot)),
                  new WriteRequest(extension(file), Map.of(array, matrix))));
    }
    save(requests);
    return List.copyOf(requests.keySet());
  }

  /** Moves nothing in until every file is complete. */
  private void save(Map<Path, WriteRequest> requests) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, WriteRequest> request : requests.entrySet()) {
        current = request.getKey();
        if (isStream(current)) {
          try (OutputStream output = Files.newOutputStream(current, StandardOpenOption.APPEND)) {
            encode(current, request.getValue(), output);
          }
          continue;
        }
        Path draft = createBeside(destination(current));
        drafts.put(current, draft);
        try (OutputStream output = Files.newOutputStream(draft)) {
          encode(current, request.getValue(), output);
        }
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getKey();
        Files.move(draft.getValue(), destination(current), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw unwritable(current, e);
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  private void encode(Path file, WriteRequest request, OutputStream raw) throws IOException {
    FileFormat format = formatOf(file);
    try (OutputStream output =
        new BufferedOutputStream(
            Location.isGzipName(file) ? new GZIPOutputStream(raw, BUFFER) : raw, BUFFER)) {
      format.write(request, output);
    } catch (InputException e) {
      throw Messages.at(file.toString(), e);
    }
  }

  private FileFormat formatOf(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": it is a folder; name a file in it");
    }
    Set<String> known = new TreeSet<>();
    for (FileFormat format : writers) {
      if (format.extensions().contains(extension(file))) {
        return format;
      }
      known.addAll(format.extensions());
    }
    throw new InputException(
        file + ": the extension chooses the format; end the name in ." + String.join(", .", known));
  }

  private static String extension(Path file) {
    String extension = Location.extension(file);
    return extension.isEmpty() && isStream(file) ? "csv" : extension;
  }

  /** A pipe, a device or an open descriptor is written to, never replaced. */
  private static boolean isStream(Path file) {
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file)
            || file.startsWith("/dev/fd")
            || file.equals(Path.of("/dev/stdout")));
  }

  /** Follows symbolic links, so that they survive the move. */
  private static Path destination(Path file) throws IOException {
    Path real = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(real); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      real = real.resolveSibling(Files.readSymbolicLink(real));
    }
    return real;
  }

  private static Path createBeside(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException("the folder " + folder + " does not exist");
    }
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file) || (exists && !Files.isWritable(file))) {
      throw new AccessDeniedException(file.toString());
    }
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(folder.resolve(".bilevel-" + random + ".part"));
    PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (exists && old != null) {
      try {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      } catch (IOException e) {
        // Some mounted file systems have no modes to keep.
      }
    }
    return draft;
  }

  private static InputException unwritable(Path file, IOException fault) {
    String reason = fault instanceof AccessDeniedException ? "no permission" : fault.getMessage();
    return new InputException(
        file + ": it cannot be written (" + reason + "); mend that, or choose another place",
        fault);
  }
}
