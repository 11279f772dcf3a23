package org.simplebilevel.experiments.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.simplebilevel.spi.InputException;

/** Writes files whole or not at all. */
public final class Disk {
  public static final String PENDING = ".pending";

  private Disk() {}

  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    try {
      Path target = Files.isSymbolicLink(file) && Files.exists(file) ? file.toRealPath() : file;
      Path pending =
          target.resolveSibling(
              "." + target.getFileName() + "." + ProcessHandle.current().pid() + PENDING);
      try {
        Files.write(pending, bytes);
        Files.move(pending, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(pending);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  public static InputException cannotWrite(Path file, IOException fault) {
    return new InputException(
        "cannot write " + file + ": " + cause(fault) + "; mend that and give the command again",
        fault);
  }

  public static String cause(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (fault instanceof AccessDeniedException) {
      return "permission denied";
    } else if (fault instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return String.valueOf(
        fault instanceof FileSystemException system && system.getReason() != null
            ? system.getReason()
            : fault.getMessage());
  }
}
