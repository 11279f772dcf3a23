package org.simplebilevel.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.table.SummaryTable;
import org.simplebilevel.spi.InputException;

/** A damaged record is refused, or stands in a report, alone or beside a sound one. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedRecordTest {
  private static final Pattern NUMBER = Pattern.compile("(?<=[:,\\[])-?\\d[\\d.E-]*(?=[,\\]}])");

  private static Outline outline;
  private static String json;
  private static StoredRun sound;

  @BeforeAll
  static void runTwoMethods(@TempDir Path folder) {
    Results results =
        quick()
            .problem("lasso(m=6, n=12)")
            .stop("iterations(3)")
            .algorithm("big-sam")
            .algorithm("ibig-sam")
            .run(folder);
    outline = new Store(folder).outline();
    json = withFixedTimes(results.rows().get(0).runs().get(0).toJson());
    sound = StoredRun.fromJson(withFixedTimes(results.rows().get(1).runs().get(0).toJson()));
  }

  /** Measured times would make the mutants differ from run to run. */
  private static String withFixedTimes(String record) {
    return record
        .replaceAll(
            "\"seconds\":\\[[^]]*]", "\"seconds\":[1.2345E-4,2.3456E-4,3.4567E-4,4.5678E-4]")
        .replaceAll("\"seconds\":[\\d.E-]+", "\"seconds\":4.5678E-4");
  }

  private static boolean isReported(String record) {
    StoredRun run;
    try {
      run = StoredRun.fromJson(record);
    } catch (InputException e) {
      return false;
    }
    assertReport(record, List.of(run));
    assertReport(record, List.of(run, sound));
    return true;
  }

  private static void assertReport(String record, List<StoredRun> runs) {
    Study study = new Study(outline, runs);
    assertThat(new SummaryTable(study).toText(80)).as(record).contains("big-sam");
    new Gallery(study)
        .figures()
        .forEach(figure -> assertThat(figure.toSvg()).as(record).doesNotContain("NaN"));
  }

  @Test
  void anyCharacterMayChange() {
    SplittableRandom random = new SplittableRandom(5);
    int reported = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder mutant = new StringBuilder(json);
      mutant.setCharAt(random.nextInt(json.length()), "0e-,\"[x9".charAt(random.nextInt(8)));
      reported += isReported(mutant.toString()) ? 1 : 0;
    }
    assertThat(reported).isBetween(1, 299);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "5e-324", "1.7e308", "1e999", "-1e999", "null"})
  void anyNumberMayBeExtreme(String extreme) {
    int reported = 0;
    for (MatchResult number : NUMBER.matcher(json).results().toList()) {
      String mutant = json.substring(0, number.start()) + extreme + json.substring(number.end());
      reported += isReported(mutant) ? 1 : 0;
    }
    assertThat(reported).isPositive();
  }
}
