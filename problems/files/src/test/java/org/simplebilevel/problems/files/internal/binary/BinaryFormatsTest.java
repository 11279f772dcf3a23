package org.simplebilevel.problems.files.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.problems.files.internal.numpy.NpyArray;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Dataset;

class BinaryFormatsTest {
  private static final double[][] A = {{1, 0, 2, 0}, {0, 3, 0, 4}};

  @TempDir Path folder;

  /** Copies a fixture to a name without an extension, so that its content must tell the format. */
  private String fixture(String location) {
    String name = location.split(":")[0];
    return Fixtures.write(folder, "data", Fixtures.resource(name))
        + location.substring(name.length());
  }

  @ParameterizedTest
  @CsvSource({
    "v4.mat:A,false", "v4.mat:S,true", "v7.mat:P.A,false", "v7.mat:P.inner.S,true",
        "v7.mat:P.inner,true",
    "v7.mat:c{2},false", "v73.mat:P.A,false", "v73.mat:P,false", "v73.mat:I,false",
        "v73.mat:S,true",
    "csr.npz,true", "csc.npz,true", "coo.npz,true", "bsr.npz,true", "dia.npz,true",
    "dtypes.npz:longdouble,false", "odd.npz:slab,false"
  })
  void readsWhatOtherProgramsWrote(String location, boolean sparse) throws IOException {
    String plain = fixture(location);
    assertThat(FILES.matrix(plain).matrix() instanceof SparseMatrix).isEqualTo(sparse);
    assertThat(Fixtures.read(plain)).isDeepEqualTo(A);
    Fixtures.write(folder, "data", Fixtures.gzip(Files.readAllBytes(FILES.fileOf(plain))));
    assertThat(Fixtures.read(plain)).isDeepEqualTo(A);
  }

  @ParameterizedTest
  @ValueSource(strings = {"i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"})
  void readsEveryTypeInEveryOrder(String type) {
    for (String variant : List.of("_little_C", "_little_F", "_big_C", "_big_F")) {
      assertThat(Fixtures.read(fixture("dtypes.npz:" + type + variant))).isDeepEqualTo(A);
    }
  }

  @Test
  void readsTheEndsOfEachRange() {
    assertThat(FILES.vector(fixture("odd.npz:extremes"))).containsExactly(0x1p64, 0x1p63);
    assertThat(FILES.vector(fixture("odd.npz:halves"))).containsExactly(-65504, 0x1p-24);
    assertThat(FILES.vector(fixture("odd.npz:flags"))).containsExactly(1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v4.mat", "v7.mat", "v73.mat"})
  void takesTheOnlyFittingArrayOrListsTheChoices(String name) {
    assertThat(FILES.vector(fixture(name))).containsExactly(5, -6);
    Fixtures.assertRefused(fixture(name), "several arrays", "A (2x4)", "S (2x4)");
    Fixtures.assertRefused(fixture(name + ":B"), "no array 'B'", "A (2x4)");
    Fixtures.assertRefused(fixture(name + ":Z"), "complex");
    Fixtures.assertRefused(fixture(name + ":title"), "text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cube | 3 dimensions",
        "complex | complex",
        "words | text",
        "objects | never loaded",
        "records | structured",
        "gap | row 2, column 1"
      })
  void refusesWhatIsNoRealMatrix(String member, String phrase) {
    Fixtures.assertRefused(fixture("odd.npz:" + member), phrase);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v4.mat:A", "v7.mat:P.A", "v73.mat:S", "csr.npz"})
  void refusesACutOffFile(String location) throws IOException {
    String cut = fixture(location);
    byte[] whole = Files.readAllBytes(FILES.fileOf(cut));
    Fixtures.write(folder, "data", Arrays.copyOf(whole, whole.length / 2));
    Fixtures.assertRefused(cut, "cut off");
  }

  @Test
  void refusesAnAbsurdHeaderBeforeAllocating() {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (40000, 50000), }\n";
    String file = NpyArray.MAGIC + "\1\0" + (char) header.length() + "\0" + header;
    Fixtures.assertRefused(
        Fixtures.write(folder, "A.npy", file.getBytes(StandardCharsets.ISO_8859_1)),
        "40000 by 50000");
    assertThatThrownBy(() -> Limits.dense(40_000, 50_000)).hasMessageContaining("16000 MB");
  }

  @Test
  void takesATargetOutOfAnyMatrix() {
    Dataset data = FILES.dataset(fixture("csr.npz"), Optional.of("4"), List.of("2"));
    assertThat(data.targets()).containsExactly(0, 4);
    assertThat(data.features().matrix()).isInstanceOf(SparseMatrix.class);
    assertThat(data.features().matrix().toDense().values()).containsExactly(1, 2, 0, 0);
  }
}
