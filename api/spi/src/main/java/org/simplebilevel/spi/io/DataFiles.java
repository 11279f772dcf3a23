package org.simplebilevel.spi.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;

/**
 * The service that reads and writes files in any installed format. A location is a path, followed
 * for a container by {@code :name} or {@code :struct.field}. Every method throws an {@link
 * InputException} that names the file, the place and the mend.
 */
public interface DataFiles {
  /** Reads a matrix of finite numbers. A one-dimensional array is a column. */
  Table matrix(String location);

  /** Reads a row or a column of finite numbers, or a solution that {@link #writeVector} wrote. */
  double[] vector(String location);

  /** Reads a vector as {@link #vector} does, but allows infinite entries. */
  default double[] bounds(String location) {
    return vector(location);
  }

  /**
   * Reads a file as {@link #matrix} does or, given columns, as {@link #dataset} does, with remarks
   * on how it was understood.
   */
  default Contents inspect(String location, Optional<String> target, List<String> ignored) {
    if (target.isEmpty()) {
      return Contents.of(matrix(location));
    }
    Dataset data = dataset(location, target, ignored);
    return Contents.of(data.features()).withTargets(data.targets());
  }

  /**
   * Reads features and a target.
   *
   * @param target the target's column; empty for a format that marks it, such as LIBSVM
   * @param ignored columns to leave out, which may hold text
   */
  Dataset dataset(String location, Optional<String> target, List<String> ignored);

  /** Returns the file that a location refers to. */
  Path fileOf(String location);

  /** Checks, without changing it, that the file's extension and place allow it to be written. */
  void checkWritable(Path file);

  /**
   * Writes a vector bit for bit, in the format of the extension. A failure leaves an existing file
   * as it was.
   *
   * @param names one for each entry, or empty; formats without names leave them out
   */
  void writeVector(Path file, double[] values, List<String> names);

  /**
   * Writes named arrays: into one file if its format is a container, else into one file each.
   *
   * @return the files written
   */
  List<Path> writeArrays(Path file, Map<String, Matrix> arrays);
}
