package org.simplebilevel.problems.files.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** Turns what goes wrong with a file into a refusal that names it. */
public final class FileFaults {
  private FileFaults() {}

  /** Makes something of a file's bytes. */
  public interface Reading<T> {
    T from(LocalFile source) throws IOException;
  }

  /** Opens a file for a reading, and puts the text that named it in front of every fault. */
  public static <T> T reading(String text, Path file, Reading<T> reading) {
    if (Files.isDirectory(file)) {
      throw new InputException(text + ": it is a folder; name a file in it");
    }
    return naming(
        text,
        () -> {
          try (LocalFile source = LocalFile.of(file, Limits.MOST_UNPACKED_BYTES)) {
            return reading.from(source);
          } catch (IOException e) {
            throw new InputException(explain(e), e);
          }
        });
  }

  public static <T> T naming(String location, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw Messages.at(location, e);
    } catch (OutOfMemoryError e) {
      throw new InputException(location + ": it does not fit in memory: " + Limits.heapMend(), e);
    }
  }

  private static String explain(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "there is no such file; check the path";
    }
    if (fault instanceof AccessDeniedException) {
      return "there is no permission to read it; check its owner and mode";
    }
    if (fault instanceof EOFException) {
      return String.valueOf(Limits.cutOff("it ends in the middle of its data").getMessage());
    }
    if (fault instanceof ZipException) {
      return "it is damaged or cut off (" + fault.getMessage() + "); copy or export it again";
    }
    return "it cannot be read (" + fault.getMessage() + ")";
  }
}
