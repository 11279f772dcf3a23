package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.InputException;

class FrameInputTest {
  @TempDir Path folder;

  @Test
  void takesNumbersBooleansArraysAndVectors() {
    String vector =
        "named_struct('type', cast(id % 2 as tinyint), 'size', 2, 'indices', array(1), 'values', if(id % 2 = 0, array(7d), array(8d, 9d))) as v";
    Dataset<Row> table =
        rows(
            3,
            "id as `a.b`",
            "'x' as note",
            "id = 1 as flag",
            "array(0.5f, cast(id as float)) as pair",
            vector,
            "if(id = 0, 'yes', 'No') as y",
            "id as __index_level_0__");
    try (SparkData data = SparkData.of(table, "y", "note")) {
      assertThat(data.columnNames())
          .containsExactly("a.b", "flag", "pair[0]", "pair[1]", "v[0]", "v[1]");
      assertThat(LocalSpark.rowsOf(data))
          .isDeepEqualTo(
              new double[][] {
                {0, 0, 0.5, 0, 0, 7, 1}, {1, 1, 0.5, 1, 8, 9, 0}, {2, 0, 0.5, 2, 0, 7, 0}
              });
    }
  }

  @Test
  void numbersInATargetOfTextAreNumbers() {
    try (SparkData data = SparkData.of(rows(2, "id", "cast(9 + id as string) as y"), "2")) {
      assertThat(LocalSpark.rowsOf(data)).isDeepEqualTo(new double[][] {{0, 9}, {1, 10}});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "if(id < 7, id, null) | row 8, column 1 (a): the value is missing",
        "if(id < 7, id, double('NaN')) | row 8, column 1 (a): NaN is not a finite number",
        "if(id < 7, array(1), array(1, 2)) | row 8, column 1 (a): it has 2 entries here, but 1",
        "'text' | column 1 (a) holds string, not numbers"
      })
  void namesTheFirstBadRow(String column, String message) {
    assertThatThrownBy(() -> SparkData.of(rows(10, column + " as a", "id as y"), "y"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsParquetAndNamesTheFileOfABadRow() {
    String good = folder.resolve("good").toString();
    rows(30, "id as a", "id % 2 as part", "2 * id + 3 * (id % 2) as y")
        .write()
        .partitionBy("part")
        .parquet(good);
    try (SparkData data = SparkData.read(LocalSpark.SESSION, good, "y")) {
      assertThat(data.rows()).isEqualTo(30);
      assertThat(data.columnNames()).containsExactly("a", "part");
      assertThat(Bilevel.engine().problem(data).solver().solve().solution())
          .containsExactly(new double[] {2, 3}, within(1e-12));
    }
    String bad = folder.resolve("bad").toString();
    rows(30, "if(id = 24, null, id) as a", "id as y").write().parquet(bad);
    assertThatThrownBy(() -> SparkData.read(LocalSpark.SESSION, bad, "y"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(bad + "/part-00002")
        .hasMessageContaining("row 5, column 1 (a)");
    assertThatThrownBy(() -> SparkData.read(LocalSpark.SESSION, bad))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--target");
  }

  private static Dataset<Row> rows(int count, String... columns) {
    return LocalSpark.SESSION.range(0, count, 1, 3).selectExpr(columns);
  }
}
