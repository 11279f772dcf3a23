package org.simplebilevel.experiments.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simplebilevel.experiments.Fixtures.drawn;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;

class GridSizeTest {
  @TempDir Path folder;

  private static String list(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList().toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a(x=[1,2], y=[3,4,5])", "[a(x=[1,2]), b, [c,d]]", "a(x=\"[1,2]\")"})
  void countsWhatExpansionGives(String spec) {
    assertThat(GridSize.pointsOf(spec)).isEqualTo(SpecText.expandGrid(spec).size());
  }

  @Test
  void boundsTheWholeGridBeforeAnyWork() {
    Experiment oneSpec = quick().problem("lasso(m=" + list(300) + ", n=" + list(300) + ")");
    Experiment crossed =
        quick().problem("baart(n=" + list(300) + ")").algorithm("big-sam(step=" + list(300) + ")");
    Experiment summed =
        quick()
            .problem("baart(n=" + list(60) + ")")
            .problem("shaw(n=" + list(60) + ")")
            .set(Setting.PENALTY, "l1(weight=" + list(100) + ")");
    for (Experiment experiment : List.of(oneSpec, crossed, summed)) {
      assertThatThrownBy(() -> experiment.run(folder))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("at most 10,000 pairs");
    }
    assertThatThrownBy(() -> drawn().runs(600_000).run(folder))
        .hasMessageContaining("1000000 runs");
    assertThat(folder).isEmptyDirectory();
  }
}
