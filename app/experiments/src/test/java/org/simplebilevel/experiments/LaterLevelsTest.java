package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaterLevelsTest {
  @TempDir Path folder;

  @Test
  void followTheColumnsOfFormatOne() throws IOException {
    // Over x1 + x2 = 2, l1 leaves the segment to choose from, and (1, 1) is its least point.
    Path a = Files.writeString(folder.resolve("a.csv"), "1,1\n");
    Path b = Files.writeString(folder.resolve("b.csv"), "2\n");
    Settings two = Settings.of(Setting.MATRIX, a).with(Setting.RHS, b);
    Settings four =
        two.with(Setting.OUTER, "l1").with(Setting.THEN, List.of("squared-norm", "l1(weight=3)"));
    quick().problem(two).problem(four).run(folder);
    Row row = Results.open(folder).rows().get(1);
    assertThat(row.runs().get(0).laterValues()).hasSize(2);
    assertThat((Double) row.summary().get("meanLevel4Value")).isCloseTo(6, within(1e-9));
    for (String table : List.of("results.csv", "summary.csv")) {
      List<String> lines = Files.readAllLines(folder.resolve(table));
      assertThat(lines.get(0))
          .matches(
              "(?i).*,formatVersion,then,(mean)?level3Value,then2,(mean)?level4Value,referenceFlag,.*");
      assertThat(lines.get(1)).contains(",1,,,,,,");
      List<String> cells = List.of(lines.get(2).split(",", -1));
      int end =
          cells.size()
              - lines
                  .get(0)
                  .replaceFirst(".*level4Value,|.*Level4Value,", "")
                  .split(",", -1)
                  .length;
      assertThat(Double.parseDouble(cells.get(end - 3))).isCloseTo(1, within(1e-9));
      assertThat(Double.parseDouble(cells.get(end - 1))).isCloseTo(6, within(1e-9));
    }
    assertThat(Files.readString(folder.resolve("report.html"))).contains(">level 4<", ">6.0000<");
  }
}
