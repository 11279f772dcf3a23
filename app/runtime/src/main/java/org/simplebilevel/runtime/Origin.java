package org.simplebilevel.runtime;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a plugin was loaded from. */
public final class Origin {
  private final String name;
  private final @Nullable Path path;

  private Origin(String name, @Nullable Path path) {
    this.name = name;
    this.path = path;
  }

  static Origin of(Path jar) {
    String name = String.valueOf(jar.getFileName());
    return new Origin(Files.isDirectory(jar) ? jar.toString() : name, jar);
  }

  /** Returns where a class was loaded from. */
  public static Origin of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    try {
      if (source != null && source.getLocation().getProtocol().equals("file")) {
        return of(Path.of(source.getLocation().toURI()));
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // An unusual class loader: the package is the best name that there is.
    }
    return new Origin(type.getPackageName(), null);
  }

  /** Returns the jar's file name, or the path of a folder of classes. */
  public String name() {
    return name;
  }

  /** Returns the jar or folder, if it is on the file system. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  @Override
  public String toString() {
    return name;
  }
}
