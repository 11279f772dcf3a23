package org.simplebilevel.testkit.junit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;

/** Checks round trips, and the answer to damaged files. */
public abstract class FileFormatContract extends Contract<FileFormat> {
  /** For subclasses. */
  protected FileFormatContract() {
    super(FileFormat.class);
  }

  /** Returns small files with the matrix that each holds. A format that cannot write needs some. */
  protected Map<Path, Matrix> samples() {
    return Map.of();
  }

  @Override
  final List<Check> furtherChecks() {
    return new TreeMap<>(samples())
        .entrySet().stream()
            .flatMap(
                sample -> Checks.onFile(this::create, sample.getKey(), sample.getValue()).stream())
            .toList();
  }
}
