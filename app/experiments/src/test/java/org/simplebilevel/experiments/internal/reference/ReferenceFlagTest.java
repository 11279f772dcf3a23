package org.simplebilevel.experiments.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.Setting;

class ReferenceFlagTest {
  @TempDir Path folder;

  private static Experiment on(String problem) {
    return Fixtures.quick().problem(problem).algorithm("big-sam").stop("iterations(5)");
  }

  private String flagOf(Experiment experiment) {
    experiment.run(folder);
    return Fixtures.studyOf(Results.open(folder)).rows().get(0).referenceFlag();
  }

  @Test
  void theExactSolutionOfAnIllPosedProblemIsFlaggedAndThePlantedSignalIsNot() {
    assertThat(flagOf(on("phillips(n=100)"))).isEqualTo("ill-posed");
    assertThat(Results.open(folder).warnings())
        .singleElement()
        .asString()
        .contains("--reference planted");
    assertThat(flagOf(on("phillips(n=100)").set(Setting.REFERENCE, "planted"))).isEmpty();
  }

  @Test
  void aReferenceThatDivergedOrFellShortIsFlagged() {
    String lasso = "lasso(m=6, n=12)";

    assertThat(flagOf(on(lasso))).isEmpty();
    assertThat(
            flagOf(
                on(lasso)
                    .define("wild", Fixtures.mapping(x -> Double.NaN))
                    .set(Setting.REFERENCE, "wild")))
        .isEqualTo("failed");
    assertThat(
            flagOf(
                on(lasso).define("idle", Fixtures.mapping(x -> x)).set(Setting.REFERENCE, "idle")))
        .isEqualTo("doubtful");
  }
}
