package org.simplebilevel.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructField;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;

/** Reads the typed columns of a Dataset or of Parquet. */
final class FrameInput {
  private static final String PANDAS_INDEX = "__index_level_\\d+__";

  /**
   * How rows are read.
   *
   * @param widths how many columns of A each feature fills
   * @param fromFiles whether each row ends with its file and its position there
   */
  record Plan(
      String name, List<Field> features, List<Integer> widths, Field target, boolean fromFiles)
      implements Serializable {}

  private final Source source;
  private final List<String> names;
  private final StructField[] columns;
  private final int target;
  private final int[] features;

  private FrameInput(StructField[] columns, Source source) {
    this.source = source;
    this.columns = columns;
    List<String> all = Arrays.stream(columns).map(StructField::name).toList();
    this.names = all;
    int found =
        source.naming(
            () ->
                ColumnChoice.find(
                    source.target().orElseThrow(() -> ColumnChoice.targetNeeded(all, all.size())),
                    all,
                    all.size()));
    BitSet ignored =
        source.naming(() -> ColumnChoice.ignored(source.ignored(), found, all, all.size()));
    this.target = found;
    this.features =
        IntStream.range(0, columns.length)
            .filter(j -> j != found && !ignored.get(j) && !all.get(j).matches(PANDAS_INDEX))
            .toArray();
  }

  static SparkData of(Dataset<Row> table, Source source) {
    return of(table, source, 0);
  }

  /**
   * Reads a table.
   *
   * @param place 2 if its last columns hold each row's file and its position there, and else 0
   */
  static SparkData of(Dataset<Row> table, Source source, int place) {
    StructField[] all = table.schema().fields();
    return new FrameInput(Arrays.copyOf(all, all.length - place), source).read(table, place);
  }

  private SparkData read(Dataset<Row> table, int place) {
    List<Field> fields = Arrays.stream(features).mapToObj(this::field).toList();
    Field targetField = field(target);
    // Positional names survive dots, backticks and repeats in the user's own.
    String[] positions =
        IntStream.range(0, columns.length + place).mapToObj(j -> "c" + j).toArray(String[]::new);
    Column[] wanted =
        Stream.concat(
                IntStream.concat(Arrays.stream(features), IntStream.of(target))
                    .mapToObj(this::cast),
                Arrays.stream(positions, columns.length, positions.length).map(name -> col(name)))
            .toArray(Column[]::new);
    JavaRDD<InternalRow> rows =
        Jobs.run(() -> table.toDF(positions).select(wanted).queryExecution().toRdd().toJavaRDD());
    List<Integer> widths = widths(rows, fields);
    Plan plan = new Plan(source.location(), fields, widths, targetField, place > 0);
    List<String> featureNames = new ArrayList<>();
    for (int k = 0; k < features.length; k++) {
      for (int i = 0; i < widths.get(k); i++) {
        featureNames.add(
            names.get(features[k])
                + (fields.get(k).shape() == Field.Shape.NUMBER ? "" : "[" + i + "]"));
      }
    }
    return CachedBlocks.of(rows.mapPartitions(part -> new FrameReader(part, plan)))
        .accept(source, "row", featureNames.size(), BitSet::new, featureNames);
  }

  /** Takes the lengths of arrays and vectors from the first row. */
  private static List<Integer> widths(JavaRDD<InternalRow> rows, List<Field> fields) {
    boolean scalar = fields.stream().allMatch(field -> field.shape() == Field.Shape.NUMBER);
    List<int[]> first =
        scalar
            ? List.of()
            : Jobs.run(
                () ->
                    rows.map(
                            row ->
                                IntStream.range(0, fields.size())
                                    .map(k -> row.isNullAt(k) ? 1 : fields.get(k).width(row, k))
                                    .toArray())
                        .take(1));
    return first.isEmpty()
        ? Collections.nCopies(fields.size(), 1)
        : Arrays.stream(first.get(0)).boxed().toList();
  }

  private Field field(int column) {
    Field.Shape shape = Field.Shape.of(columns[column].dataType());
    String label = "column " + (column + 1) + " (" + names.get(column) + ")";
    String holds = label + " holds " + columns[column].dataType().simpleString();
    if (column == target && shape != Field.Shape.NUMBER && shape != Field.Shape.TEXT) {
      throw source.fault(holds + ", but a target is a number or one of two texts; choose another");
    } else if (column != target && (shape == Field.Shape.TEXT || shape == Field.Shape.OTHER)) {
      throw source.fault(holds + ", not numbers; convert it, or leave the column out (--ignore)");
    }
    return new Field(label, shape);
  }

  private Column cast(int column) {
    Column values = col("c" + column);
    return switch (Field.Shape.of(columns[column].dataType())) {
      case NUMBER -> values.cast("double");
      case ARRAY -> values.cast("array<double>");
      default -> values;
    };
  }
}
