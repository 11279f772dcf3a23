package org.simplebilevel.problems.files.internal.service;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.simplebilevel.problems.files.internal.column.Dummies;
import org.simplebilevel.problems.files.internal.matrix.Matrices;
import org.simplebilevel.problems.files.internal.source.FileFaults;
import org.simplebilevel.problems.files.internal.source.Location;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadListener;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest.Purpose;
import org.simplebilevel.spi.io.Table;

/** Reads and writes files through every installed {@link FileFormat}. */
public final class FileService implements DataFiles {
  private final Supplier<Map<String, FileFormat>> formats;
  private final ReadListener listener;

  /** Uses the formats of every plugin, and logs warnings. */
  public FileService(Components components) {
    this(components, ReadListener.logging());
  }

  /** Uses the formats of every plugin, and tells a listener how each file was understood. */
  @Inject
  public FileService(Components components, ReadListener listener) {
    this.formats = () -> components.all(FileFormat.class);
    this.listener = listener;
  }

  /** Uses the given formats, by name. */
  public FileService(Map<String, FileFormat> formats, ReadListener listener) {
    Map<String, FileFormat> copy = new TreeMap<>(formats);
    this.formats = () -> copy;
    this.listener = listener;
  }

  @Override
  public Table matrix(String location) {
    return matrix(location, List.of());
  }

  @Override
  public Table matrix(String location, List<String> unknowns) {
    Contents read = decode(location, Purpose.MATRIX, ReadOptions.none());
    return told(location, FileFaults.naming(location, () -> NameOrder.ofColumns(read, unknowns)))
        .table();
  }

  @Override
  public double[] vector(String location) {
    return vector(location, List.of());
  }

  @Override
  public double[] vector(String location, List<String> unknowns) {
    return vector(location, Purpose.VECTOR, unknowns);
  }

  private double[] vector(String location, Purpose purpose, List<String> unknowns) {
    Contents read = decode(location, purpose, ReadOptions.none());
    return FileFaults.naming(
        location, () -> Matrices.vectorOf(told(location, NameOrder.ofVector(read, unknowns))));
  }

  @Override
  public double[] bounds(String location) {
    return bounds(location, List.of());
  }

  @Override
  public double[] bounds(String location, List<String> unknowns) {
    return vector(location, Purpose.BOUNDS, unknowns);
  }

  @Override
  public Dataset dataset(String location, Optional<String> target, List<String> ignored) {
    return dataset(location, ReadOptions.none().withColumns(target, ignored));
  }

  @Override
  public Dataset dataset(String location, ReadOptions options) {
    return toDataset(location, decode(location, Purpose.DATASET, options), options);
  }

  @Override
  public Dataset dataset(String matrix, String rhs, ReadOptions options) {
    MatrixAndRhs pair = new MatrixAndRhs(matrix, rhs, options);
    Contents a = decode(matrix, Purpose.MATRIX, pair.forMatrix());
    Contents b =
        pair.withoutSurplusHeader(
            decode(rhs, Purpose.VECTOR, pair.forRhs()), a.table().matrix().rows());
    try {
      Contents joined;
      try {
        joined = pair.join(a, b);
      } catch (InputException e) {
        // How each file was read is what explains rows that do not agree.
        told(matrix, a);
        throw e;
      }
      return toDataset(matrix, joined, options);
    } finally {
      told(rhs, b);
    }
  }

  @Override
  public Contents inspect(String location, Optional<String> target, List<String> ignored) {
    return inspect(location, ReadOptions.none().withColumns(target, ignored));
  }

  @Override
  public Contents inspect(String location, ReadOptions options) {
    Purpose purpose = options.target().isPresent() ? Purpose.DATASET : Purpose.MATRIX;
    return prepare(location, decode(location, purpose, options), options);
  }

  @Override
  public Path fileOf(String location) {
    return Location.parse(location).file();
  }

  @Override
  public void checkWritable(Path file) {
    new Saver(formats.get()).check(file);
  }

  @Override
  public void writeVector(Path file, double[] values, List<String> names) {
    new Saver(formats.get()).saveVector(file, values, names);
  }

  @Override
  public List<Path> writeArrays(Path file, Map<String, Matrix> arrays) {
    return new Saver(formats.get()).saveArrays(file, arrays);
  }

  private Contents decode(String location, Purpose purpose, ReadOptions options) {
    return new Decoder(formats).decode(location, purpose, options);
  }

  private Contents told(String location, Contents contents) {
    listener.read(location, contents);
    return contents;
  }

  private Dataset toDataset(String location, Contents read, ReadOptions options) {
    Contents ready = prepare(location, read, options);
    return FileFaults.naming(
        location, () -> new Dataset(ready.table(), ready.targets().orElseThrow()));
  }

  /** Rows go first, so that no dummy is made for a value that only a dropped row has. */
  private Contents prepare(String location, Contents read, ReadOptions options) {
    return told(
        location,
        FileFaults.naming(
            location,
            () -> {
              Contents complete = options.dropsMissing() ? Gaps.drop(read) : read;
              Contents coded = Dummies.expand(complete, options.dropsFirst());
              if (coded.table().matrix().columns() == 0) {
                throw new InputException("--drop-first leaves no column; give it a second value");
              }
              return coded;
            }));
  }

  /**
   * Returns the format that reads a file with this start, and its name.
   *
   * @throws InputException with the mend, but not the file's name, if there is none
   */
  public Map.Entry<String, FileFormat> recognize(FileSample sample) {
    return Decoder.recognize(sample, formats.get());
  }
}
