package org.simplebilevel.problems.files;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.service.FileService;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadListener;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.Table;

/**
 * Reads and writes files through every installed {@link FileFormat}.
 *
 * @deprecated It was public only for the Spark module. Have {@link DataFiles} injected, or ask the
 *     engine for that service.
 */
@Deprecated(since = "1.2.0")
public final class InstalledFiles implements DataFiles {
  private final FileService files;

  public InstalledFiles(Components components) {
    files = new FileService(components);
  }

  @Inject
  public InstalledFiles(Components components, ReadListener listener) {
    files = new FileService(components, listener);
  }

  public InstalledFiles(Map<String, FileFormat> formats) {
    files = new FileService(formats, ReadListener.logging());
  }

  @Override
  public Table matrix(String location) {
    return files.matrix(location);
  }

  @Override
  public Table matrix(String location, List<String> unknowns) {
    return files.matrix(location, unknowns);
  }

  @Override
  public double[] vector(String location) {
    return files.vector(location);
  }

  @Override
  public double[] vector(String location, List<String> unknowns) {
    return files.vector(location, unknowns);
  }

  @Override
  public double[] bounds(String location) {
    return files.bounds(location);
  }

  @Override
  public double[] bounds(String location, List<String> unknowns) {
    return files.bounds(location, unknowns);
  }

  @Override
  public Dataset dataset(String location, Optional<String> target, List<String> ignored) {
    return files.dataset(location, target, ignored);
  }

  @Override
  public Dataset dataset(String location, ReadOptions options) {
    return files.dataset(location, options);
  }

  @Override
  public Dataset dataset(String matrix, String rhs, ReadOptions options) {
    return files.dataset(matrix, rhs, options);
  }

  @Override
  public Contents inspect(String location, Optional<String> target, List<String> ignored) {
    return files.inspect(location, target, ignored);
  }

  @Override
  public Contents inspect(String location, ReadOptions options) {
    return files.inspect(location, options);
  }

  @Override
  public Path fileOf(String location) {
    return files.fileOf(location);
  }

  @Override
  public void checkWritable(Path file) {
    files.checkWritable(file);
  }

  @Override
  public void writeVector(Path file, double[] values, List<String> names) {
    files.writeVector(file, values, names);
  }

  @Override
  public List<Path> writeArrays(Path file, Map<String, Matrix> arrays) {
    return files.writeArrays(file, arrays);
  }

  public Map.Entry<String, FileFormat> recognize(FileSample sample) {
    return files.recognize(sample);
  }
}
