package org.simplebilevel.problems.files.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.problems.files.internal.source.LocalFile;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.ReadListener;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

class FileServiceTest {
  private static final double[] X = {0.1, -2};

  @TempDir Path folder;

  /** One byte for each entry, and a writer that fails halfway. */
  private static final class ByteFormat implements FileFormat {
    @Override
    public List<String> extensions() {
      return List.of("bytes");
    }

    @Override
    public Contents read(ReadRequest request) throws IOException {
      try (InputStream stream = request.source().open()) {
        return Contents.of(new DenseMatrix(1, 2, new double[] {stream.read(), stream.read()}));
      }
    }

    @Override
    public Capacity capacity() {
      return Capacity.ONE_ARRAY;
    }

    @Override
    public void write(WriteRequest request, OutputStream output) throws IOException {
      output.write(new byte[100_000]);
      throw new IOException("No space left on device");
    }
  }

  private static DataFiles withByteFormat() {
    Map<String, FileFormat> formats = new HashMap<>(Fixtures.FORMATS);
    formats.put("bytes", new ByteFormat());
    return new FileService(formats, ReadListener.logging());
  }

  @Test
  void aThirdPartysFormatWinsByExtensionAndGetsGzip() throws IOException {
    String file = Fixtures.write(folder, "v.BYTES.gz", Fixtures.gzip(new byte[] {'1', '2'}));
    assertThat(withByteFormat().vector(file)).containsExactly('1', '2');
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    Path file = Path.of(Fixtures.write(folder, "x.bytes", "old"));
    assertThatThrownBy(() -> withByteFormat().writeVector(file, X, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("x.bytes");
  }

  @Test
  void checksAPlaceWithoutTouchingIt() {
    FILES.checkWritable(folder.resolve("x.csv"));
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> FILES.checkWritable(folder.resolve("no/x.csv")))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(() -> FILES.checkWritable(folder.resolve("x.xlsx")))
        .hasMessageContaining(".npy");
    assertThatThrownBy(() -> FILES.checkWritable(folder)).hasMessageContaining("folder");
  }

  @Test
  void aNameThatStartsLikeAFormulaStaysText() {
    Path file = folder.resolve("x.csv");
    FILES.writeVector(file, new double[] {-1, 2, 3}, List.of("=SUM(A1)", "\t@x,\"y\"", "age"));
    assertThat(file).hasContent("name,value\n\"'=SUM(A1)\",-1.0\n\"'@x,\"\"y\"\"\",2.0\nage,3.0\n");
  }

  @Test
  void writesTheSameInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      FILES.writeVector(folder.resolve("x.CSV"), X, List.of());
    } finally {
      Locale.setDefault(before);
    }
    assertThat(folder.resolve("x.CSV")).hasContent("0.1\n-2.0\n");
  }

  @Test
  void splitsSeveralArraysUnlessTheFormatHoldsThem() {
    Map<String, Matrix> arrays =
        new TreeMap<>(Map.of("A", new DenseMatrix(1, 2, X), "b", new DenseMatrix(2, 1, X)));
    assertThat(FILES.writeArrays(folder.resolve("p.1.csv.gz"), arrays))
        .containsExactly(folder.resolve("p.1-A.csv.gz"), folder.resolve("p.1-b.csv.gz"));
    assertThat(FILES.writeArrays(folder.resolve("p.mat"), arrays)).hasSize(1);
    assertThat(FILES.vector(folder.resolve("p.mat") + ":b")).containsExactly(X);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingKeepsLinksAndPermissions() throws IOException {
    Path real = Path.of(Fixtures.write(folder, "real.csv", "old"));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real.getFileName());
    FILES.writeVector(link, X, List.of());
    assertThat(link).isSymbolicLink();
    assertThat(FILES.vector(real.toString())).containsExactly(X);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void pathsMayHoldColons() {
    String file = Fixtures.write(folder, "12:30.mat", Fixtures.resource("v7.mat"));
    assertThat(FILES.vector(file + ":P.b")).containsExactly(5, -6);
    assertThat(FILES.fileOf(file + ":P.b")).isEqualTo(Path.of(file));
    assertThat(FILES.vector(Fixtures.write(folder, "a:b", "7"))).containsExactly(7);
    Fixtures.assertRefused(Fixtures.write(folder, "t.csv", "7") + ":b", "no named arrays");
    Fixtures.assertRefused(folder + "/none.mat:A", "no such file");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void readsAPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assumeTrue(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() == 0);
    byte[] packed = Fixtures.gzip("b\n1\n2\n".getBytes(StandardCharsets.UTF_8));
    CompletableFuture.runAsync(() -> Fixtures.write(folder, "pipe", packed));
    assertThat(FILES.vector(pipe.toString())).containsExactly(1, 2);
  }

  @Test
  void refusesACutOffOrOversizedGzip() throws IOException {
    byte[] packed = Fixtures.gzip("1,2\n".repeat(100_000).getBytes(StandardCharsets.UTF_8));
    Fixtures.assertRefused(
        Fixtures.write(folder, "cut.gz", Arrays.copyOf(packed, packed.length - 6)), "cut off");
    try (LocalFile file = LocalFile.of(Path.of(Fixtures.write(folder, "big.gz", packed)), 1000)) {
      assertThatThrownBy(file::file).hasMessageContaining("limit of 1000 bytes");
    }
  }

  static Stream<String[]> foreignFiles() {
    return Stream.of(
        new String[] {"PK\003\004" + "\0".repeat(26) + "mimetype", "OpenDocument"},
        new String[] {"<stata_dta><header>", "Stata"},
        new String[] {"$FL2@(#) SPSS", "SPSS"},
        new String[] {"ARROW1\0\0", "Feather"},
        new String[] {"SQLite format 3\0", "SQLite"},
        new String[] {"[{\"a\": 1, \"b\": 2}]", "JSON"},
        new String[] {"\320\317\021\340\241\261\032\341", "workbook"},
        new String[] {"# Created by Octave\n# name: A\n# type: matrix\n 1 2\n", "Octave's text"},
        new String[] {"BZh91AY&SY", "damaged"},
        new String[] {"X\n\0\0\0\3", "write.csv"},
        new String[] {"\200\004\225", "pickle"},
        new String[] {"<!DOCTYPE html>\n1\n", "web page"},
        new String[] {"\1\2\3\4", "no known format"});
  }

  @ParameterizedTest
  @MethodSource("foreignFiles")
  void saysHowToConvertAForeignFile(String bytes, String phrase) {
    Fixtures.assertRefused(
        Fixtures.write(folder, "A.mat", bytes.getBytes(StandardCharsets.ISO_8859_1)), phrase);
  }
}
