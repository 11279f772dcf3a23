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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.simplebilevel.problems.files.internal.matrix.Matrices;
import org.simplebilevel.problems.files.internal.service.FileService;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.ReadOptions;

/** The service with every built-in format, and ways to put files before it. */
public final class Fixtures {
  public static final Map<String, FileFormat> FORMATS =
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
          new NpzFormat(),
          "xlsx",
          new WorkbookFormat());
  public static final DataFiles FILES = new FileService(FORMATS, (location, contents) -> {});

  private Fixtures() {}

  public static String write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
  }

  public static String write(Path folder, String name, byte[] bytes) {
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

  /** Returns the options of flags such as "target=y header=1 drop-missing". */
  public static ReadOptions options(String flags) {
    ReadOptions options = ReadOptions.none();
    for (String flag : flags.isEmpty() ? new String[0] : flags.split(" (?=[a-z-]+=|drop-)")) {
      String value = flag.substring(flag.indexOf('=') + 1);
      options =
          switch (flag.split("=")[0]) {
            case "target" -> options.withTarget(value);
            case "ignore" -> options.withIgnored(List.of(value));
            case "features" -> options.withFeatures(List.of(value));
            case "dummies" -> options.withDummies(List.of(value));
            case "drop-first" -> options.withDropFirst(true);
            case "drop-missing" -> options.withDropMissing(true);
            case "missing" -> options.withMissing(List.of(value));
            case "header" -> options.withHeader(value);
            case "skip" -> options.withSkipped(List.of(value));
            case "separator" -> options.withSeparator(value);
            case "decimal" -> options.withDecimal(value);
            case "comments" -> options.withComments(value);
            default -> throw new IllegalArgumentException(flag);
          };
    }
    return options;
  }

  /** Returns names and numbers as in "a,b: 1 2 > 3 / 4 5 > 6", where a target follows the arrow. */
  public static String show(Contents contents) {
    List<String> lines = new ArrayList<>();
    double[][] rows = rows(contents.table().matrix());
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      lines.add(
          Arrays.stream(rows[i]).mapToObj(Fixtures::show).collect(Collectors.joining(" "))
              + contents.targets().map(b -> " > " + show(b[row])).orElse(""));
    }
    List<String> names = contents.table().columnNames();
    return (names.isEmpty() ? "" : String.join(",", names) + ": ") + String.join(" / ", lines);
  }

  private static String show(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  public static byte[] resource(String name) {
    try (InputStream stream = Fixtures.class.getResourceAsStream(name)) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream output = new GZIPOutputStream(packed)) {
      output.write(bytes);
    }
    return packed.toByteArray();
  }

  public static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < rows.length; i++) {
      Matrices.copyRow(matrix, i, rows[i]);
    }
    return rows;
  }

  public static double[][] read(String location) {
    return rows(FILES.matrix(location).matrix());
  }

  public static void assertRefused(String location, String... phrases) {
    assertThatThrownBy(() -> FILES.matrix(location))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(location)
        .satisfies(
            fault -> assertThat(fault.getMessage().substring(location.length())).contains(phrases));
  }
}
