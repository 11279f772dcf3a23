package org.simplebilevel.experiments.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Disk;

/**
 * Keeps what a folder shows in {@code earlier/1}, {@code earlier/2}, ..., before it is replaced.
 */
final class EarlierStudies {
  /** The files at the top of a folder that belong to one study. */
  static final List<String> FILES =
      Stream.concat(ReportFiles.NAMES.stream(), Stream.of(Store.OUTLINE)).toList();

  private final Path folder;

  EarlierStudies(Path folder) {
    this.folder = folder;
  }

  /**
   * Makes a folder that opens by itself, and returns it. The outline and the runs also stay where
   * they are, so a command that dies halfway leaves the study whole.
   */
  Path keep(List<Path> runs) {
    Path place = folder.resolve("earlier").resolve("1");
    try {
      for (int number = 2; !isFree(place); number++) {
        place = place.resolveSibling(String.valueOf(number));
      }
      Files.createDirectories(place.resolve(Store.RUNS));
      Path outline = folder.resolve(Store.OUTLINE);
      if (Files.exists(outline)) {
        Files.copy(outline, place.resolve(Store.OUTLINE), StandardCopyOption.REPLACE_EXISTING);
      }
      for (Path run : runs) {
        share(run, place.resolve(folder.relativize(run)));
      }
      for (Path file : ReportFiles.writtenIn(folder)) {
        move(file, place.resolve(folder.relativize(file)));
      }
      return place;
    } catch (IOException e) {
      throw Disk.cannotWrite(place, e);
    }
  }

  /** A place that holds these very results serves again, so that two studies can take turns. */
  private boolean isFree(Path place) throws IOException {
    if (!Files.exists(place)) {
      return true;
    }
    Path table = folder.resolve(ReportFiles.RUNS);
    Path keptTable = place.resolve(ReportFiles.RUNS);
    return areEqual(folder.resolve(Store.OUTLINE), place.resolve(Store.OUTLINE))
        && (!Files.exists(table) || !Files.exists(keptTable) || areEqual(table, keptTable));
  }

  private static boolean areEqual(Path one, Path other) throws IOException {
    return Files.isRegularFile(one) && Files.isRegularFile(other) && Files.mismatch(one, other) < 0;
  }

  /** A run's file is never changed in place, so a hard link is as good as a copy. */
  private static void share(Path run, Path copy) throws IOException {
    if (Files.isRegularFile(run) && !Files.exists(copy)) {
      try {
        Files.createLink(copy, run.toRealPath());
      } catch (IOException | UnsupportedOperationException e) {
        Files.copy(run, copy);
      }
    }
  }

  /** A symbolic link stays, since the next results are written through it. */
  private static void move(Path file, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    if (Files.isSymbolicLink(file)) {
      Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
    } else {
      Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
