package org.simplebilevel.experiments.internal.setting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a study's files, and names them for its outputs, which hold no absolute path. */
public final class FileNames {
  private final Optional<Path> folder;
  private final Map<Path, Path> asTyped = new HashMap<>();
  private final Map<Path, Path> names = new HashMap<>();
  private final Set<Path> taken = new HashSet<>();

  /** Takes the folder of the experiment's file, if it has one. */
  public FileNames(Optional<Path> folder) {
    this.folder = folder.map(Path::normalize);
  }

  /** Points relative paths at the files beside the experiment's, where there are such. */
  public Choices locate(Choices settings) {
    return folder.map(base -> Relocation.of(settings, name -> beside(base, name))).orElse(settings);
  }

  /** Returns a file's relative path, or else the shortest end of its path that is its own. */
  public Path nameOf(Path file) {
    if (!file.isAbsolute()) {
      taken.add(file);
      return file;
    }
    return names.computeIfAbsent(file.normalize(), this::freeName);
  }

  /** Puts names in place of the absolute paths in a location, a spec or a label. */
  public String shown(String text) {
    return Relocation.inText(
        text,
        path -> Optional.of(path).filter(Path::isAbsolute).filter(Files::exists).map(this::nameOf));
  }

  private Optional<Path> beside(Path base, Path name) {
    Path file = base.resolve(name).normalize();
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    if (!name.isAbsolute()) {
      asTyped.putIfAbsent(file, name);
    }
    return Optional.of(file);
  }

  private Path freeName(Path file) {
    List<Path> choices = new ArrayList<>();
    Optional.ofNullable(asTyped.get(file)).ifPresent(choices::add);
    Path base = folder.orElseGet(() -> Path.of("").toAbsolutePath());
    if (file.startsWith(base) && base.getNameCount() > 0 && !file.equals(base)) {
      choices.add(base.relativize(file));
    }
    for (int from = file.getNameCount() - 1; from >= 0; from--) {
      choices.add(file.subpath(from, file.getNameCount()));
    }
    return choices.stream().filter(taken::add).findFirst().orElse(file);
  }
}
