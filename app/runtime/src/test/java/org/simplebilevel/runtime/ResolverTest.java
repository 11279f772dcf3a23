package org.simplebilevel.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Plugin;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepSchedule;

/** Specs against declarations, with components that only this test knows. */
class ResolverTest {
  private final Plugin plugin = () -> List.of(Line.class, Total.class, Noise.class);
  private final Engine engine = Engine.builder().plugin(plugin).build();

  /** A schedule with plain parameters. */
  @Component(name = "line", summary = "slope * n + offset")
  public static final class Line implements StepSchedule {
    private final double slope;
    private final OptionalDouble offset;

    @Inject
    Line(
        @Param(name = "slope", doc = "above 0") double slope,
        @Param(name = "offset", orElse = "auto", doc = "any") OptionalDouble offset) {
      this.slope = Require.positive("slope", slope);
      this.offset = offset;
    }

    @Override
    public double at(long n) {
      return slope * n + offset.orElse(100);
    }
  }

  /** A schedule of schedules. */
  @Component(name = "total", summary = "a sum")
  public static final class Total implements StepSchedule {
    private final List<StepSchedule> terms;

    @Inject
    Total(@Param(name = "terms", doc = "any") List<StepSchedule> terms) {
      this.terms = terms;
    }

    @Override
    public double at(long n) {
      return terms.stream().mapToDouble(term -> term.at(n)).sum();
    }
  }

  /** A schedule with services. */
  @Component(name = "noise", summary = "a draw")
  public static final class Noise implements StepSchedule {
    private final double value;

    @Inject
    Noise(
        Dimension dimension,
        RandomGenerator random,
        @Param(name = "seed", orElse = "0", doc = "any") long seed) {
      value = dimension.size() + random.nextDouble();
    }

    @Override
    public double at(long n) {
      return value;
    }
  }

  @Test
  void fillsInDefaultsAndBuildsTheTree() {
    ResolvedSpec<StepSchedule> spec =
        engine.resolve(
            StepSchedule.class, "total(line(2), 0.5, line(offset=1, 3))", Context.empty());
    assertThat(spec.text())
        .isEqualTo("total(line(slope=2, offset=auto), 0.5, line(slope=3, offset=1))");
    assertThat(spec.build(Context.empty()).at(10)).isEqualTo(120 + 0.5 + 31);
    assertThat(engine.resolve(StepSchedule.class, spec.text(), Context.empty()).text())
        .isEqualTo(spec.text());
  }

  @Test
  void aDefinedObjectStandsWhereASpecCould() {
    StepSchedule mine = n -> n * n;
    Engine extended = engine.define("mine", mine);
    assertThat(extended.build(StepSchedule.class, "total(mine, 1)", Context.empty()).at(3))
        .isEqualTo(10);
  }

  @Test
  void theRunsSeedReachesParametersAndRandomSources() {
    Context context = Context.empty().withDimension(4).withSeed(7);
    assertThat(engine.resolve(StepSchedule.class, "noise", context).text())
        .isEqualTo("noise(seed=7)");
    double drawn = engine.build(StepSchedule.class, "noise", context).at(1);
    assertThat(drawn)
        .isBetween(4.0, 5.0)
        .isEqualTo(engine.build(StepSchedule.class, "noise", context).at(1))
        .isNotEqualTo(engine.build(StepSchedule.class, "noise", context.withSeed(8)).at(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "lime(1) | Did you mean 'line'?",
        "line | needs the parameter slope",
        "line(slop=1) | Did you mean 'slope'?",
        "line(slope=1, slope=2) | slope is given twice",
        "line(1, 2, 3) | no place for the argument '3'",
        "line(1f) | expected a number",
        "line(NaN) | expected a number",
        "line([1,2]) | makes a grid",
        "total(line(-1)) | slope must be finite and above 0, but is -1",
        "noise(seed=1.5) | a whole number",
        "noise | needs a number of unknowns"
      })
  void explainsAMistake(String spec, String message) {
    assertThatThrownBy(() -> engine.build(StepSchedule.class, spec, Context.empty()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
