package org.simplebilevel.problems.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.FileFormat;

/** The service with every built-in format, and ways to put files before it. */
final class Fixtures {
  static final Map<String, FileFormat> FORMATS =
      Map.of(
          "table",
          new TableFormat(),
          "matrix-market",
          new MatrixMarketFormat(),
          "libsvm",
          new LibsvmFormat(),
          "mat",
          new MatFormat(),
          "npy",
          new NpyFormat(),
          "npz",
          new NpzFormat());
  static final DataFiles FILES = new InstalledFiles(FORMATS);

  private Fixtures() {}

  static String write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
  }

  static String write(Path folder, String name, byte[] bytes) {
    try {
      // Writing over an old file would make some file systems wait for the disk.
      if (Files.isRegularFile(folder.resolve(name))) {
        Files.delete(folder.resolve(name));
      }
      return Files.write(folder.resolve(name), bytes).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] resource(String name) {
    try (InputStream stream = Fixtures.class.getResourceAsStream(name)) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream output = new GZIPOutputStream(packed)) {
      output.write(bytes);
    }
    return packed.toByteArray();
  }

  static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < rows.length; i++) {
      Matrices.copyRow(matrix, i, rows[i]);
    }
    return rows;
  }

  static double[][] read(String location) {
    return rows(FILES.matrix(location).matrix());
  }

  static void assertRefused(String location, String... phrases) {
    assertThatThrownBy(() -> FILES.matrix(location))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(location)
        .satisfies(
            fault -> assertThat(fault.getMessage().substring(location.length())).contains(phrases));
  }
}
