package org.simplebilevel.problems.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.problems.files.Fixtures.FORMATS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** Programs written against release 1.0.0 may still read files with these. */
@SuppressWarnings("deprecation")
class DeprecatedTypesTest {
  @Test
  void aTableIsParsedLineByLine() throws IOException {
    String table = "a,b,y\n1,2,no\n3,4,yes\n";
    TableLayout layout =
        TableLayout.detect(stream(table), Purpose.DATASET, Optional.of("y"), List.of("a"));
    assertThat(layout.featureNames()).containsExactly("b");
    ClassLabels classes = new ClassLabels(List.of("yes", "no"));
    TableRowParser parser = layout.newParser();
    List<Double> read = new ArrayList<>();
    double[] row = new double[layout.featureCount()];
    try (Lines lines = Lines.ofTable(stream(table))) {
      while (lines.next()) {
        if (lines.number() >= layout.firstDataLine()
            && parser.parse(lines.bytes(), lines.start(), lines.end(), row, 0)) {
          read.addAll(List.of(row[0], classes.value(parser.label().orElseThrow())));
        }
      }
    }
    assertThat(read).containsExactly(2.0, 0.0, 4.0, 1.0);
  }

  @Test
  void aLibsvmLineIsParsed() {
    byte[] line = "-1 7:0.5 2:3".getBytes(StandardCharsets.UTF_8);
    LibsvmRowParser parser = new LibsvmRowParser();
    assertThat(parser.parse(line, 0, line.length)).isTrue();
    assertThat(new double[] {parser.target(), parser.count(), parser.index(1), parser.value(1)})
        .containsExactly(-1, 2, 7, 0.5);
  }

  @Test
  void columnsAreFoundAndFilesRead(@TempDir Path folder) {
    assertThat(Columns.find("B", List.of("a", "b"), 2)).isEqualTo(1);
    assertThat(new InstalledFiles(FORMATS).vector(Fixtures.write(folder, "v.csv", "1\n2\n")))
        .containsExactly(1, 2);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
