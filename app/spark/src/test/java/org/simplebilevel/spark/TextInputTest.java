package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;

/** A file means on Spark what it means locally, wherever it is cut. */
class TextInputTest {
  private static final int ROWS = 400;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void everyLineEndSurvivesCutting(String end) throws IOException {
    Path file =
        write(
            "t.csv",
            "a,y,b" + end,
            i ->
                i
                    + ","
                    + i % 7
                    + ",-"
                    + i
                    + ".5"
                    + end
                    + (i % 50 == 0 ? end + "# note" + end : ""));
    try (SparkData data = read(file, "y")) {
      assertThat(data.columnNames()).containsExactly("a", "b");
      assertThat(LocalSpark.rowsOf(data))
          .isDeepEqualTo(
              IntStream.range(0, ROWS)
                  .mapToObj(i -> new double[] {i, -i - 0.5, i % 7})
                  .toArray(double[][]::new));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aSpreadsheetsExport(String charset) throws IOException {
    String text =
        text(
            "Messung\n\n;Größe;Ort;Klasse\n",
            i -> i + ";" + i + ",25;Köln;" + (i < 300 ? "ja" : "Nein") + "\n");
    assertSameAsLocal(
        Files.writeString(folder.resolve("t.csv"), text, Charset.forName(charset)),
        "klasse",
        "Ort");
  }

  @Test
  void quotedCellsMaySpanLinesAndPartitions() throws IOException {
    assertSameAsLocal(
        write("t.csv", "a,note,y\n", i -> i + ",\"one\n1,2,3\n4,5,6\nlast\"," + 2 * i + "\n"),
        "y",
        "note");
  }

  @Test
  void gzipIsKnownByItsContent() throws IOException {
    Path file = folder.resolve("packed.csv");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          text("", i -> Math.sin(i) + " " + Math.cos(i) + " " + i + "\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    assertSameAsLocal(file, "3");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 20));
    assertThatThrownBy(() -> read(file, "3"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut off");
  }

  @ParameterizedTest
  @CsvSource({"1:1,", "0:7,", "1:1,2", "0:7,2"})
  void oneIndexAnywhereDecidesTheBase(String pair, String ignored) throws IOException {
    Path file =
        write(
            "t.svm",
            "# data\n",
            i ->
                i % 3
                    + (i == 350 ? " " + pair + " 4:2" : i % 9 == 0 ? "" : " 2:" + i + " 1:0.5")
                    + "\n");
    assertSameAsLocal(file, null, Stream.ofNullable(ignored).toArray(String[]::new));
  }

  @Test
  void textLabelsAreNumberedOverTheWholeFile() throws IOException {
    assertSameAsLocal(write("t.svm", "", i -> (i < 300 ? "spam" : "ham") + " 1:" + i + "\n"), null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,,3", "1,NaN,3", "1,2", "1,2,3,4", "1,\"2,3"})
  void theFirstBadRowOfATableHasItsLocalMessage(String bad) throws IOException {
    assertSameFault(
        write("t.csv", "a,b,y\n", i -> (i == 1300 || i == 1700 ? bad : i + ",0.5,1") + "\n", 1800),
        "y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2:x", "1 2:1 2:1", "3:1", "1 3"})
  void theFirstBadRowOfLibsvmHasItsLocalMessage(String bad) throws IOException {
    assertSameFault(
        write("t.svm", "", i -> (i == 333 || i == 399 ? bad : "1 1:0.25 7:" + i) + "\n"), null);
  }

  @Test
  void aWrongRequestHasItsLocalMessage() throws IOException {
    Path table = write("t.csv", "a,y\n", i -> i + ",1\n");
    assertSameFault(table, "z");
    assertSameFault(table, null);
    assertSameFault(write("t.svm", "", i -> "1 1:" + i + "\n"), "1");
    assertSameFault(
        write("third.svm", "", i -> (i < 200 ? "a" : i < 390 ? "b" : "c") + " 1:" + i + "\n"),
        null);
    assertSameFault(Files.writeString(folder.resolve("empty.csv"), ""), "y");
    assertThatThrownBy(() -> read(folder.resolve("absent.csv"), "y"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void aFolderIsReadInOrderOfName() throws IOException {
    Files.writeString(folder.resolve("part-0.csv"), "a,y\n");
    Files.writeString(folder.resolve("part-2.csv"), "y,a\n6,5\n");
    Files.writeString(folder.resolve("part-1.csv"), "a,y\n1,2\n3,4");
    Files.writeString(folder.resolve("_SUCCESS"), "done");
    for (Path location : List.of(folder, folder.resolve("part-*.csv"))) {
      try (SparkData data = read(location, "y")) {
        assertThat(LocalSpark.rowsOf(data)).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}, {5, 6}});
      }
    }
    Files.writeString(folder.resolve("part-3.csv"), "b,y\n7,8\n");
    assertThatThrownBy(() -> read(folder, "y"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("part-3.csv: its columns differ");
  }

  @Test
  void otherFormatsAreReadOnTheDriver() throws IOException {
    String text = "%%MatrixMarket matrix coordinate real general\n3 4 3\n1 1 2\n2 4 5\n3 2 -1\n";
    assertSameAsLocal(Files.writeString(folder.resolve("a.mtx"), text), "4");
  }

  private static void assertSameAsLocal(Path file, String target, String... ignored) {
    Dataset local = local(file, target, ignored);
    double[] b = local.targets();
    try (SparkData data = read(file, target, ignored)) {
      assertThat(data.columnNames()).isEqualTo(local.features().columnNames());
      assertThat(LocalSpark.rowsOf(data))
          .isDeepEqualTo(
              LocalSpark.rowsOf(LinearOperators.of(local.features().matrix()), i -> b[i]));
    }
  }

  private static void assertSameFault(Path file, String target) {
    InputException local = assertThrows(InputException.class, () -> local(file, target));
    assertThatThrownBy(() -> read(file, target))
        .isInstanceOf(InputException.class)
        .hasMessage(local.getMessage());
  }

  private static Dataset local(Path file, String target, String... ignored) {
    return Bilevel.engine()
        .service(DataFiles.class)
        .dataset(file.toString(), Optional.ofNullable(target), List.of(ignored));
  }

  private static SparkData read(Path file, String target, String... ignored) {
    return new Inputs(LocalSpark.SESSION, Bilevel.engine())
        .read(new Source(file.toString(), Optional.ofNullable(target), List.of(ignored)));
  }

  private Path write(String name, String head, IntFunction<String> row) throws IOException {
    return write(name, head, row, ROWS);
  }

  private Path write(String name, String head, IntFunction<String> row, int rows)
      throws IOException {
    return Files.writeString(folder.resolve(name), text(head, row, rows));
  }

  private static String text(String head, IntFunction<String> row) {
    return text(head, row, ROWS);
  }

  private static String text(String head, IntFunction<String> row, int rows) {
    return head + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining());
  }
}
