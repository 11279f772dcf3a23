package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;

/**
 * Saves a solution as a grey PNG, from black at its least entry to white at its greatest. This is
 * no {@code FileFormat}, since those must read back bit for bit.
 */
final class SolutionImage {
  private final Path file;
  private final int width;

  private SolutionImage(Path file, int width) {
    this.file = file;
    this.width = width;
  }

  static boolean isNamedBy(@Nullable Path file) {
    return file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  static void requireWritable(Path file) throws IOException {
    PendingFile.create("image", file).close();
  }

  /**
   * Takes the given width, or else the problem's.
   *
   * @throws InputException if x is no image
   */
  static SolutionImage of(Path file, BilevelProblem problem, @Nullable Integer givenWidth) {
    if (givenWidth == null && problem.imageWidth().isEmpty()) {
      throw new InputException(
          file
              + ": x is not known to be an image; give --image-width if it holds one row by row,"
              + " or save it as csv, npy, mtx or mat");
    }
    int width = givenWidth != null ? givenWidth : problem.imageWidth().getAsInt();
    return new SolutionImage(file, checked(width, problem));
  }

  static int checked(int width, BilevelProblem problem) {
    Require.that(
        width > 0 && problem.dimension() % width == 0,
        "--image-width",
        width,
        "a divisor of the number of unknowns, " + problem.dimension());
    return width;
  }

  /** Returns the size and the grey range in words. */
  String describe(double[] x) {
    DoubleSummaryStatistics range = range(x);
    return String.format(
        Locale.ROOT,
        "%d wide and %d high, from %s (black) to %s (white)",
        width,
        x.length / width,
        Summary.number(range.getMin()),
        Summary.number(range.getMax()));
  }

  void write(double[] x) throws IOException {
    DoubleSummaryStatistics range = range(x);
    try (PendingFile pending = PendingFile.create("image", file)) {
      Files.write(pending.draft(), Image.of("", x, width, range.getMin(), range.getMax()).png());
      pending.commit();
    }
  }

  private static DoubleSummaryStatistics range(double[] x) {
    return Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
  }
}
