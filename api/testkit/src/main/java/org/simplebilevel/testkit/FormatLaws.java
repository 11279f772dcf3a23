package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileFormat.Capacity;
import org.simplebilevel.spi.io.FileFormat.Match;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.ReadRequest.Purpose;
import org.simplebilevel.spi.io.WriteRequest;

/** The promises of a file format. */
final class FormatLaws {
  private static final int DAMAGES = 60;
  private static final int SAMPLE_LENGTH = 4096;
  private static final Matrix PLAIN = new DenseMatrix(2, 3, new double[] {1, 2, 3, 4, 5, -6.5});
  private static final Matrix VECTOR = new DenseMatrix(3, 1, new double[] {0.1, -2.5, 3});
  private static final Matrix AWKWARD =
      new DenseMatrix(
          4,
          2,
          new double[] {
            0.1 + 0.2,
            1.0 / 3,
            -0.0,
            1e-300,
            Double.MIN_VALUE,
            -Double.MAX_VALUE,
            1e22,
            Math.PI * 1e8
          });
  private static final Matrix SPARSE =
      new SparseMatrix(
          3, 3, new int[] {0, 2, 2, 3}, new int[] {0, 2, 1}, new double[] {1.5, -2, 3});

  private FormatLaws() {}

  static void addTo(Suite<FileFormat> suite) {
    suite
        .law("the extensions are in lower case, without the dot", FormatLaws::namesExtensions)
        .law(
            "a foreign file is not taken for certain, and gives a result or an InputException",
            FormatLaws::survivesForeignFiles);
    Suite<FileFormat> writers = suite.where("", format -> format.capacity() != Capacity.READ_ONLY);
    writers
        .law(
            "what it writes is recognized, and reads back bit for bit",
            (format, size, trial) -> roundTrips(format, trial))
        .law("the locale changes nothing", FormatLaws::ignoresLocale)
        .law("a damaged file gives a result or an InputException", FormatLaws::survivesDamage);
    writers
        .where("", format -> format.capacity() == Capacity.NAMED_ARRAYS)
        .law("arrays are found by their names", FormatLaws::findsMembers);
  }

  static void addForFile(Suite<FileFormat> suite, Path file, Matrix expected) {
    String name = String.valueOf(file.getFileName());
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    suite
        .law(
            "is recognized, and reads as expected",
            (format, size, trial) ->
                requireContents(format, extension, Files.readAllBytes(file), expected))
        .law(
            "a damaged copy gives a result or an InputException",
            (format, size, trial) -> damage(format, extension, Files.readAllBytes(file), trial));
  }

  private static void namesExtensions(FileFormat format, int size, Trial trial) {
    for (String extension : format.extensions()) {
      require(
          !extension.isBlank()
              && !extension.contains(".")
              && extension.equals(extension.toLowerCase(Locale.ROOT)),
          "one is '{}'",
          extension);
    }
    require(
        format.capacity() == Capacity.READ_ONLY || !format.extensions().isEmpty(),
        "a format that writes needs an extension");
  }

  private static void survivesForeignFiles(FileFormat format, int size, Trial trial)
      throws IOException {
    byte[] noise = new byte[200];
    new Random(1).nextBytes(noise);
    String extension = format.extensions().stream().findFirst().orElse("");
    for (byte[] bytes :
        List.of(
            new byte[0], new byte[1], "not numbers\n".getBytes(StandardCharsets.UTF_8), noise)) {
      survives(format, extension, bytes, trial);
      require(
          format.recognize(new FileSample("other", bytes)) != Match.CERTAIN,
          "it is certain that this file is its own, and so would take other formats' files");
    }
  }

  private static void roundTrips(FileFormat format, Trial trial) throws IOException {
    String refusal = null;
    boolean wrote = false;
    for (String extension : format.extensions()) {
      for (Matrix matrix : List.of(VECTOR, PLAIN, SPARSE, AWKWARD)) {
        trial.given("a .{} file of {}", extension, matrix);
        byte[] bytes;
        try {
          bytes = written(format, extension, Map.of("x", matrix));
        } catch (InputException e) {
          refusal = e.getMessage();
          continue;
        }
        wrote = true;
        trial.given("a .{} file of {}, written as {}", extension, matrix, bytes);
        requireContents(format, extension, bytes, matrix);
      }
    }
    require(wrote, "it refuses to write anything: {}", refusal);
  }

  private static void ignoresLocale(FileFormat format, int size, Trial trial) throws IOException {
    // The default is global, so checks that run in parallel take turns.
    synchronized (FormatLaws.class) {
      Locale usual = Locale.getDefault(Locale.Category.FORMAT);
      Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
      try {
        trial.begin(() -> "the default locale is German");
        roundTrips(format, trial);
      } finally {
        Locale.setDefault(Locale.Category.FORMAT, usual);
      }
    }
  }

  private static void findsMembers(FileFormat format, int size, Trial trial) throws IOException {
    Map<String, Matrix> arrays = new TreeMap<>(Map.of("A", PLAIN, "S", SPARSE, "b", VECTOR));
    byte[] bytes = written(format, format.extensions().get(0), arrays);
    for (Map.Entry<String, Matrix> array : arrays.entrySet()) {
      trial.given(
          "the member {} of a file with A = {}, S = {} and b = {}",
          array.getKey(),
          PLAIN,
          SPARSE,
          VECTOR);
      requireSame(
          MemoryFile.read(
              format,
              bytes,
              source -> new ReadRequest(source, Purpose.MATRIX).withMember(array.getKey())),
          array.getValue());
    }
  }

  private static void survivesDamage(FileFormat format, int size, Trial trial) throws IOException {
    String extension = format.extensions().get(0);
    for (Matrix matrix : List.of(VECTOR, SPARSE)) {
      byte[] bytes;
      try {
        bytes = written(format, extension, Map.of("x", matrix));
      } catch (InputException e) {
        continue;
      }
      damage(format, extension, bytes, trial);
    }
  }

  private static void damage(FileFormat format, String extension, byte[] bytes, Trial trial)
      throws IOException {
    Random random = new Random(1);
    for (int k = 0; k < DAMAGES && bytes.length > 0; k++) {
      survives(
          format,
          extension,
          Arrays.copyOf(bytes, (int) ((long) bytes.length * k / DAMAGES)),
          trial);
      byte[] changed = bytes.clone();
      changed[random.nextInt(bytes.length)] =
          (byte) (k % 2 == 0 ? random.nextInt(256) : "0-9 \n,.".charAt(random.nextInt(7)));
      survives(format, extension, changed, trial);
    }
  }

  private static void survives(FileFormat format, String extension, byte[] bytes, Trial trial) {
    trial.given("a .{} file that holds {}", extension, bytes);
    if (recognize(format, extension, bytes) == Match.NO) {
      return;
    }
    try {
      MemoryFile.read(format, bytes, source -> new ReadRequest(source, Purpose.MATRIX));
    } catch (InputException | IOException e) {
      // A refusal is a right answer.
    }
  }

  private static Match recognize(FileFormat format, String extension, byte[] bytes) {
    return format.recognize(
        new FileSample(extension, Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE_LENGTH))));
  }

  private static void requireContents(
      FileFormat format, String extension, byte[] bytes, Matrix expected) throws IOException {
    require(recognize(format, extension, bytes) != Match.NO, "it does not recognize the file");
    requireSame(
        MemoryFile.read(format, bytes, source -> new ReadRequest(source, Purpose.MATRIX)),
        expected);
  }

  private static void requireSame(Matrix actual, Matrix expected) {
    require(
        actual.rows() == expected.rows()
            && Arrays.equals(actual.toDense().values(), expected.toDense().values()),
        "it reads {} in place of {}",
        actual,
        expected);
  }

  private static byte[] written(FileFormat format, String extension, Map<String, Matrix> arrays)
      throws IOException {
    Map<String, Matrix> copies = new LinkedHashMap<>();
    arrays.forEach(
        (name, matrix) ->
            copies.put(
                name,
                matrix instanceof SparseMatrix sparse
                    ? sparse.transposed().transposed()
                    : new DenseMatrix(matrix.rows(), matrix.columns(), matrix.values().clone())));
    ByteArrayOutputStream output =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            require(false, "it closed the stream, which belongs to the caller");
          }
        };
    format.write(new WriteRequest(extension, copies), output);
    arrays.forEach(
        (name, matrix) ->
            require(
                Arrays.equals(copies.getOrDefault(name, matrix).values(), matrix.values()),
                "it changed the array that it wrote"));
    return output.toByteArray();
  }
}
