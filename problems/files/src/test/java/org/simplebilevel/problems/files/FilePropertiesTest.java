package org.simplebilevel.problems.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.io.WriteRequest;

class FilePropertiesTest {
  private static final List<String> WRITTEN =
      List.of("csv", "tsv", "txt", "mtx", "npy", "npz", "mat", "csv.gz", "mat.gz");
  private static final double[] AWKWARD = {
    0, -0.0, 1, 1.234, 1000, Double.MIN_VALUE, -Double.MAX_VALUE, 2e-3, 1e23
  };
  private static final List<String> NAME_PARTS =
      List.of(
          "a", "1", "1,5", " ", ";", "\t", "\n", "\"", "#", "%", "=", "-", "NA", "ö", "3:4", "|",
          "true");
  private static final List<String> TEXTS =
      List.of(
          "Title\n\"\",a,b\n\"x\",1.5,2e3\n\"y\",-3,4 # end\n",
          "a;b\r\n1,5;2\r\n3;1.234,5\r\n",
          "1 2\n3 1.0D+03\n",
          "+1 qid:1 1:0.5 3:2\n-1\n-1 2:1 # end\n",
          "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 1.5\n3 2 -2\n",
          "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n");
  private static final List<String> BINARIES =
      List.of(
          "v4.mat:S",
          "v4.mat:A",
          "v7.mat:P.inner.S",
          "v73.mat:S",
          "v73.mat:P.A",
          "bsr.npz",
          "dia.npz",
          "coo.npz");

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("files-test");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().delete());
    }
    folder.toFile().delete();
  }

  @Property(tries = 200, seed = "1")
  void aMatrixReadsBackBitForBit(@ForAll long seed) {
    Random random = new Random(seed);
    Matrix matrix = matrix(random);
    Path file = folder.resolve("A." + pick(random, WRITTEN));
    FILES.writeArrays(file, Map.of("A", matrix));
    Matrix read = FILES.matrix(file.toString()).matrix();
    assertThat(Arrays.deepEquals(Fixtures.rows(read), Fixtures.rows(matrix)))
        .as("%s", file)
        .isTrue();
    if (file.toString().matches(".*\\.(mtx|npz|mat).*")) {
      assertThat(read).hasSameClassAs(matrix);
    }
  }

  @Property(tries = 200, seed = "2")
  void aSolutionReadsBackWhateverItsNames(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x =
        IntStream.rangeClosed(0, random.nextInt(4)).mapToDouble(k -> number(random)).toArray();
    List<String> names = Stream.generate(() -> name(random)).limit(x.length).toList();
    Path file = folder.resolve("x." + pick(random, WRITTEN));
    FILES.writeVector(file, x, names);
    assertThat(Arrays.equals(FILES.vector(file.toString()), x))
        .as("%s with %s", file, names)
        .isTrue();
  }

  @Property(tries = 2000, seed = "5")
  void aDecimalRoundsAsTheJdkRoundsIt(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(1 + random.nextInt(20), 0, 10).forEach(text::append);
    text.insert(random.nextInt(text.length() + 1), pick(random, List.of(".", ".", "")));
    String number =
        pick(random, List.of("", "-", "+")) + text + pick(random, List.of("", "", "e-7"));
    byte[] bytes = number.getBytes(StandardCharsets.UTF_8);
    assertThat(Double.valueOf(new NumberParser(NumberStyle.PLAIN).parse(bytes, 0, bytes.length)))
        .isEqualTo(Double.valueOf(number));
  }

  @Property(tries = 100, seed = "3")
  void libsvmTextReadsBack(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Fixtures.rows(matrix(random));
    int base = random.nextInt(2);
    StringBuilder text = new StringBuilder();
    for (double[] row : rows) {
      text.append(row[0]);
      for (int j = 0; j < row.length; j++) {
        text.append(' ').append(j + base).append(':').append(row[j]);
      }
      text.append('\n');
    }
    assertThat(Fixtures.read(Fixtures.write(folder, "data", text.toString()))).isDeepEqualTo(rows);
  }

  @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
  void aMutatedFileGivesFiniteNumbersOrAnInputError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String location = pick(random, BINARIES);
    String name = location.split(":")[0];
    int kind = random.nextInt(3);
    byte[] bytes =
        kind == 0
            ? Fixtures.resource(name)
            : kind == 1 ? pick(random, TEXTS).getBytes(StandardCharsets.UTF_8) : written(random);
    for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
      bytes = mutate(bytes, random);
    }
    String file =
        Fixtures.write(folder, "mutant", bytes)
            + (kind == 0 ? location.substring(name.length()) : "");
    try {
      Optional<String> target =
          kind == 1 && random.nextBoolean() ? Optional.of("2") : Optional.empty();
      assertThat(Vectors.isFinite(FILES.inspect(file, target, List.of()).table().matrix().values()))
          .isTrue();
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith(file);
    }
  }

  private static byte[] written(Random random) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String format = random.nextBoolean() ? "mat" : "npy";
    Fixtures.FORMATS
        .get(format)
        .write(new WriteRequest(format, Map.of("A", matrix(random))), bytes);
    return bytes.toByteArray();
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    byte[] changed = bytes.clone();
    switch (random.nextInt(6)) {
      case 0 -> changed = Arrays.copyOf(bytes, at);
      case 1 -> System.arraycopy(bytes, at + 1, changed, at, bytes.length - at - 1);
      case 2 -> changed[at] = bytes[random.nextInt(bytes.length)];
      case 3 -> changed[at] = (byte) "\0\377\"\n,9".charAt(random.nextInt(6));
      default -> changed[at] ^= (byte) (1 << random.nextInt(8));
    }
    return changed;
  }

  private static Matrix matrix(Random random) {
    int rows = 1 + random.nextInt(6);
    int columns = 1 + random.nextInt(6);
    Triplets entries = new Triplets(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      if (random.nextInt(3) > 0) {
        entries.add(k / columns, k % columns, number(random));
      }
    }
    return random.nextBoolean() ? entries.toMatrix() : entries.toMatrix().toDense();
  }

  private static double number(Random random) {
    double any = Double.longBitsToDouble(random.nextLong());
    return Double.isFinite(any) && random.nextBoolean()
        ? any
        : AWKWARD[random.nextInt(AWKWARD.length)];
  }

  private static String name(Random random) {
    return Stream.generate(() -> pick(random, NAME_PARTS))
        .limit(random.nextInt(4))
        .collect(Collectors.joining());
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
