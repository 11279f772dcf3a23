package org.simplebilevel.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simplebilevel.spi.InputException;

/** An experiment's folder: its outline, and a file for each finished run, named by its key. */
final class Store {
  static final String OUTLINE = "experiment.json";
  private static final String RUNS = "runs";

  private final Path folder;

  Store(Path folder) {
    this.folder = folder;
  }

  /** Does work while no other command has the folder, which is created if need be. */
  <T> T locked(Runnable onWaiting, BooleanSupplier cancelled, Supplier<T> work) {
    try {
      Files.createDirectories(folder.resolve(RUNS));
      FolderLock lock = FolderLock.acquire(folder, onWaiting, cancelled);
      try (lock) {
        removeHalfWrittenRuns();
        return work.get();
      }
    } catch (IOException e) {
      throw Disk.cannotWrite(folder, e);
    }
  }

  /** Refuses a folder in which an experiment would overwrite files that it did not write. */
  void requireHarmless(Collection<String> inputs) {
    for (String name : ReportFiles.NAMES) {
      Path file = folder.resolve(name);
      if (Files.exists(file)
          && (!Files.exists(folder.resolve(OUTLINE))
              || inputs.stream().anyMatch(input -> isSame(Path.of(input), file)))) {
        throw new InputException("the results would overwrite " + file + "; choose another folder");
      }
    }
    if (Files.exists(folder.resolve(OUTLINE))) {
      outline();
    }
  }

  void save(Outline outline) {
    Disk.write(folder.resolve(OUTLINE), outline.toJson() + "\n");
  }

  Outline outline() {
    Path file = folder.resolve(OUTLINE);
    try {
      return Outline.fromJson(read(file));
    } catch (NoSuchFileException e) {
      throw new InputException(folder + " holds no experiment: it has no " + OUTLINE, e);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Disk.cause(e), e);
    } catch (InputException e) {
      throw new InputException(
          "cannot read " + file + ": " + e.getMessage() + ". Without that file, the runs are kept",
          e);
    }
  }

  void save(RunRecord run) {
    Disk.write(fileOf(run.key()), run.toJson() + "\n");
  }

  /** Returns a stored run. One that is damaged counts as missing, and so is run again. */
  Optional<RunRecord> run(String key) {
    Path file = fileOf(key);
    try {
      return Files.exists(file)
          ? Optional.of(RunRecord.fromJson(read(file))).filter(run -> run.key().equals(key))
          : Optional.empty();
    } catch (InputException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Disk.cause(e), e);
    }
  }

  private Path fileOf(String key) {
    if (!key.matches("[0-9a-f]+")) {
      throw new InputException(folder.resolve(OUTLINE) + " is damaged: '" + key + "' is no run");
    }
    return folder.resolve(RUNS).resolve(key + ".json");
  }

  private static String read(Path file) throws IOException {
    return Unicode.decode(Files.readAllBytes(file));
  }

  private void removeHalfWrittenRuns() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(RUNS))) {
      for (Path file : files.filter(path -> path.toString().endsWith(Disk.PENDING)).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
