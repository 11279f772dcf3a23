package org.simplebilevel.problems.files.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadOptions;

class ArchiveTest {
  private static final byte[] TABLE = "a,b\n1,2\n".getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;

  private static byte[] pack(String kind, byte[] bytes) throws IOException {
    if (kind.equals("zip")) {
      return Fixtures.zip(Map.of("t.csv", bytes));
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream output =
        kind.equals("xz")
            ? new XZCompressorOutputStream(packed, 0)
            : new BZip2CompressorOutputStream(packed, 1)) {
      output.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String show(String location, String flags) {
    return Fixtures.show(FILES.inspect(location, Fixtures.options(flags)));
  }

  private String workbook(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      content.accept(workbook);
    }
    return Fixtures.write(folder, "t.xlsx", bytes.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zip"})
  void unpacksAnyFormatWhateverTheName(String kind) throws IOException {
    assertThat(show(Fixtures.write(folder, "t", pack(kind, TABLE)), "")).isEqualTo("a,b: 1 2");
    String mat = Fixtures.write(folder, "m." + kind, pack(kind, Fixtures.resource("v7.mat")));
    assertThat(FILES.vector(mat + (kind.equals("zip") ? ":t.csv" : "") + ":P.b"))
        .containsExactly(5, -6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz"})
  void readsEveryStreamOfAJoinedFile(String kind) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(pack(kind, TABLE));
    joined.write(pack(kind, "3,4\n".getBytes(StandardCharsets.UTF_8)));
    assertThat(show(Fixtures.write(folder, "t", joined.toByteArray()), ""))
        .isEqualTo("a,b: 1 2 / 3 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zip"})
  void aDamagedArchiveIsRefusedOrStillRight(String kind) throws IOException {
    byte[] packed = pack(kind, TABLE);
    Fixtures.assertRefused(
        Fixtures.write(folder, "t", Arrays.copyOf(packed, packed.length - 9)), "cut off");
    for (int k = 10; k < packed.length; k++) {
      byte[] damaged = packed.clone();
      damaged[k] ^= 4;
      String file = Fixtures.write(folder, "t", damaged);
      try {
        assertThat(show(file, "")).isEqualTo("a,b: 1 2");
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith(file);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zip"})
  void limitsTheUnpackedBytesAndTheLayers(String kind) throws IOException {
    Path big = Path.of(Fixtures.write(folder, "big", pack(kind, new byte[2000])));
    try (LocalFile file = LocalFile.of(big, 1000)) {
      Packing packing = Packing.of(file.sample()).orElseThrow();
      assertThatThrownBy(() -> file.unpack(packing, Optional.empty()))
          .hasMessageContaining("limit of 1000 bytes");
    }
    byte[] nested = pack(kind, pack(kind, pack(kind, pack(kind, TABLE))));
    Fixtures.assertRefused(Fixtures.write(folder, "t", nested), "limit of 3 times");
  }

  @Test
  void choosesAFileInAZipArchive() throws IOException {
    byte[] other = {'7'};
    String one =
        Fixtures.write(
            folder,
            "one.zip",
            Fixtures.zip(
                Map.of("d/t.csv", TABLE, "README.txt", other, "__MACOSX/d/._t.csv", other)));
    assertThat(show(one, "")).isEqualTo("a,b: 1 2");
    String two =
        Fixtures.write(folder, "two.zip", Fixtures.zip(Map.of("d/A.csv", TABLE, "d/b.csv", other)));
    Fixtures.assertRefused(two, "d/A.csv, d/b.csv", ":NAME");
    Fixtures.assertRefused(two + ":c.csv", "d/A.csv, d/b.csv");
    assertThat(show(two + ":b.csv", "")).isEqualTo("7");
    assertThat(show(two + ":d/A.csv", "")).isEqualTo("a,b: 1 2");
  }

  @Test
  void readsASheetLikeATableAndCountsItsRows() throws IOException {
    String file =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              sheet.value(0, 1, "Survey");
              List<String> names = List.of("day", "share,\n\"net\"", "y");
              for (int j = 0; j < 3; j++) {
                sheet.value(2, j + 1, names.get(j));
              }
              for (int i = 3; i < 6; i++) {
                sheet.value(i, 1, LocalDate.of(2020, 1, i));
                sheet.style(i, 1).format("yyyy-mm-dd").set();
                sheet.value(i, 2, i + 0.125);
                sheet.style(i, 2).format("0%").set();
              }
              sheet.value(3, 3, true);
              sheet.value(4, 3, "$1,200.50");
            });
    assertThat(show(file, "target=y ignore=day drop-missing"))
        .isEqualTo("share, \"net\": 3.125 > 1 / 4.125 > 1200.5");
    Fixtures.assertRefused(file, "sheet Data: line 4, column 2 (day): '2020-01-03' is not");
    assertThatThrownBy(() -> show(file, "ignore=day"))
        .hasMessageContaining("line 6, column 4 (y): the value is missing");
  }

  @Test
  void takesTheFirstSheetWithAWarningUnlessOneIsNamed() throws IOException {
    String file =
        workbook(
            book -> {
              book.newWorksheet("Empty");
              book.newWorksheet("A").value(0, 0, 1);
              book.newWorksheet("b").value(0, 0, 2);
              book.newWorksheet("f").formula(0, 0, "1+1");
            });
    Contents first = FILES.inspect(file, ReadOptions.none());
    assertThat(Fixtures.show(first)).isEqualTo("1");
    assertThat(first.warnings()).singleElement().asString().contains("A, b", ":NAME");
    assertThat(FILES.vector(file + ":b")).containsExactly(2);
    Fixtures.assertRefused(file + ":c", "no sheet 'c'");
    Fixtures.assertRefused(file + ":f", "no rows of numbers");
  }
}
