package org.simplebilevel.problems.files.internal.source;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.simplebilevel.spi.InputException;

/**
 * A path, and the array named after it.
 *
 * @param file the file
 * @param member what follows the colon
 */
public record Location(Path file, Optional<String> member) {
  /** Splits at the last colon before which a file exists, so that paths may hold colons. */
  public static Location parse(String text) {
    if (text.isBlank()) {
      throw new InputException("a file's name is empty; give a path");
    }
    for (int end = text.length(); end > 0; end = text.lastIndexOf(':', end - 1)) {
      Optional<Path> file = path(text.substring(0, end));
      boolean whole = end == text.length();
      if (file.isPresent()
          && Files.exists(file.get())
          && (whole || !Files.isDirectory(file.get()))) {
        return new Location(
            file.get(), whole ? Optional.empty() : Optional.of(text.substring(end + 1)));
      }
    }
    return new Location(
        path(text)
            .orElseThrow(
                () ->
                    new InputException(
                        text
                            + ": this system cannot open a path with these characters; check it,"
                            + " or use a UTF-8 locale such as LC_ALL=C.UTF-8")),
        Optional.empty());
  }

  /** Returns the extension before any .gz, in lower case. */
  public static String extension(Path file) {
    return extension(lowerCaseName(file));
  }

  static String extension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    String unpacked = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    int dot = unpacked.lastIndexOf('.');
    return dot < 0 ? "" : unpacked.substring(dot + 1);
  }

  public static boolean isGzipName(Path file) {
    return lowerCaseName(file).endsWith(".gz");
  }

  private static String lowerCaseName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static Optional<Path> path(String text) {
    try {
      // No shell expands a tilde inside a spec or after an equals sign.
      boolean home = text.startsWith("~/") && !Files.exists(Path.of("~"));
      return Optional.of(
          home ? Path.of(System.getProperty("user.home"), text.substring(2)) : Path.of(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
