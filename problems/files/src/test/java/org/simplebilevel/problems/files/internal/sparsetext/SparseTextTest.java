package org.simplebilevel.problems.files.internal.sparsetext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.problems.files.Fixtures.FILES;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.problems.files.Fixtures;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Dataset;

class SparseTextTest {
  @TempDir Path folder;

  private String market(String text) {
    return Fixtures.write(folder, "A", "%%MatrixMarket " + text.replace('/', '\n'));
  }

  private String libsvm(String text) {
    return Fixtures.write(folder, "train.txt", text.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "matrix array real general/2 2/1/2/3/4 | 1 3 2 4",
        "MATRIX Array Integer Symmetric/%/2 2//1/2/3/ | 1 2 2 3",
        "matrix array real skew-symmetric/2 2/5 | 0 -5 5 0",
        "matrix coordinate real general/2 2 3/2 2 1D1/1 2 1/1 2 .5 % again | 0 1.5 0 10",
        "matrix coordinate pattern symmetric/2 2 2/1 1/2 1 | 1 1 1 0",
        "matrix coordinate real symmetric/2 2 2/1 2 3/1 2 1 | 0 4 4 0",
        "matrix coordinate integer skew-symmetric/2 2 1/2 1 7 | 0 -7 7 0",
        "vector coordinate real general/4 1/3 9 | 0 0 9 0",
      })
  void readsMatrixMarket(String text, String entries) {
    Matrix matrix = FILES.matrix(market(text)).matrix();
    assertThat(matrix instanceof SparseMatrix).isEqualTo(text.contains("coordinate"));
    assertThat(matrix.toDense().values())
        .containsExactly(Stream.of(entries.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "matrix array complex general/1 1/1 2 | complex",
        "matrix array real general/2000000000 2000000000/1 | more than the file holds",
        "matrix array real general/2 2/1 2/3 4 | column by column",
        "matrix array real general/1 1/1/2 | line 4: there are more entries",
        "matrix coordinate real general/2 2 3/1 1 1 | promises 3 entries, but it ends after 1",
        "matrix coordinate real general/2 2 99999999999/1 1 1 | too large",
        "matrix coordinate real general/2 2 1/0 1 1 | line 3: row 0, column 1 lies outside",
        "matrix coordinate real general/2 2 1/1.5 1 1 | not a size or an index",
        "matrix coordinate real general/2 2 1/1 1 nan | line 3",
        "matrix coordinate real general/2 2 2/1 1 1e308/1 1 1e308 | row 1, column 1",
        "matrix coordinate real symmetric/2 2 2/1 2 1/2 1 1 | list one triangle",
        "matrix coordinate real symmetric/2 3 0 | square",
        "matrix sparse real general/2 2 0 | coordinate, array",
      })
  void refusesBadMatrixMarket(String text, String phrase) {
    Fixtures.assertRefused(market(text), phrase);
  }

  @Test
  void tripletsWithoutABannerAreNotTakenForATable() {
    Fixtures.assertRefused(Fixtures.write(folder, "A.mtx", "2 2 1\n1 1 5\n"), "banner");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 1:1.5 3:2/4/2 2:-1/",
        "2 0:1.5 2:2/4/2 1:-1",
        "# rows/+2 qid:7 3:2 1:1.5 # first//4.0 #none/2\t2:-1e0\r/",
      })
  void readsLibsvm(String text) {
    Dataset data = FILES.dataset(libsvm(text), Optional.empty(), List.of());
    assertThat(data.features().matrix()).isInstanceOf(SparseMatrix.class);
    assertThat(Fixtures.rows(data.features().matrix()))
        .isDeepEqualTo(new double[][] {{1.5, 0, 2}, {0, 0, 0}, {0, -1, 0}});
    assertThat(data.targets()).containsExactly(2, 4, 2);
  }

  @Test
  void libsvmTakesTextLabelsAndIgnoredColumns() {
    Dataset data =
        FILES.dataset(libsvm("spam 1:9 2:1/ham 1:8 3:2"), Optional.empty(), List.of("1"));
    assertThat(data.targets()).containsExactly(1, 0);
    assertThat(data.features().matrix()).isInstanceOf(SparseMatrix.class);
    assertThat(data.features().matrix().toDense().values()).containsExactly(1, 0, 0, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 1:1/1 2:1 2:3 | line 2: index 2 occurs twice",
        "1 1:1/1 2: | line 2: '2:' is not a pair",
        "1 1:1/1 2:nan | line 2: index 2",
        "1 1:1/1:1 2:1 | the label is missing",
        "1 1:1/1,2 1:1 | holds a comma",
        "1 1:1/yes 1:1 | mixes numbers and text",
        "1 9999999999:1 | beyond the limit",
      })
  void refusesBadLibsvm(String text, String phrase) {
    Fixtures.assertRefused(libsvm(text), phrase);
  }
}
