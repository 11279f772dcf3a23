package org.simplebilevel.library.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.ResolvedSpec;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.ComponentKind;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.RandomStreams;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.testkit.Checks;

/** What researchers publish, written as the guide shows it. */
class ResearchPluginsTest {
  @Component(name = "mean", summary = "a weighted mean")
  record Mean(
      @Param(orElse = "0.5", doc = "any") double firstShare,
      @Param(orElse = "0.5", doc = "any") double secondShare)
      implements Mixer {
    @Override
    public double mix(double first, double second) {
      return firstShare * first + secondShare * second;
    }
  }

  @Component(name = "mixed", summary = "mixes 1 and n")
  record Mixed(@Param(orElse = "mean", doc = "how") Mixer mixer) implements StepSchedule {
    @Override
    public double at(long n) {
      return mixer.mix(1, n);
    }
  }

  @Component(name = "drawn", summary = "one draw, less another's")
  record Drawn(@Param(orElse = "0", doc = "another") StepSchedule less, RandomStreams streams)
      implements StepSchedule {
    @Override
    public double at(long n) {
      return streams.stream("term").nextDouble() - less.at(n);
    }
  }

  @ComponentKind(name = "mixer")
  interface Rival {}

  @Component(name = "rival", summary = "of another kind with the same name")
  record RivalComponent() implements Rival {}

  private static final List<Class<?>> COMPONENTS =
      List.of(
          MirrorDescent.class,
          Cautious.class,
          AdaGrad.class,
          UphillRestart.class,
          Violation.class,
          Mean.class,
          Mixed.class,
          Drawn.class);

  private final Engine engine = Engine.builder().plugin(() -> COMPONENTS).build();

  @ParameterizedTest
  @CsvSource({
    "algorithm, mirror-descent",
    "algorithm, uphill-restart(ibig-sam)",
    "algorithm, ibig-sam(step=cautious)",
    "step, cautious",
    "step, adagrad",
    "metric, violation",
    "mixer, mean"
  })
  void eachKeepsItsContract(String word, String spec) {
    verify(
        engine.catalog().kinds().stream()
            .filter(kind -> kind.word().equals(word))
            .findFirst()
            .orElseThrow()
            .type(),
        spec);
  }

  private <T> void verify(Class<T> kind, String spec) {
    assertThat(
            Checks.of(
                kind,
                fixture ->
                    engine.build(
                        kind, spec, Context.empty().withObservations(fixture.observations()))))
        .isNotEmpty()
        .allSatisfy(
            check -> assertThat(check.run().toString()).as(check.name()).isEqualTo("PASSED"));
  }

  /** On the simplex with x_1 = 1/2, the least norm splits the rest evenly. */
  @Test
  void mirrorStepsStartInsideAndCountAsProxes() {
    Result result =
        engine
            .problem(new double[][] {{1, 0, 0}}, new double[] {0.5})
            .penalty("simplex")
            .solver()
            .algorithm("mirror-descent")
            .stop("iterations(5000)")
            .solve();

    assertThat(result.solution()).containsExactly(new double[] {0.5, 0.25, 0.25}, within(2e-3));
    assertThat(result.proxEvaluations()).isEqualTo(5000);
  }

  @Test
  void aPluginsKindIsNamedInSpecsAndARecordsComponentsAreItsKeys() {
    ResolvedSpec<StepSchedule> spec =
        engine.resolve(StepSchedule.class, "mixed(mean(second-share=2))", Context.empty());

    assertThat(spec.text()).isEqualTo("mixed(mixer=mean(first-share=0.5, second-share=2))");
    assertThat(spec.build(Context.empty()).at(3)).isEqualTo(6.5);
    assertThatThrownBy(() -> engine.resolve(StepSchedule.class, "mixed(maen)", Context.empty()))
        .hasMessageContaining("there is no mixing rule named 'maen'")
        .hasMessageContaining("Known: mean");
  }

  @Test
  void theReleasedListHoldsOnlyComponentsWithAReleasedKind() {
    assertThat(engine.catalog().components())
        .allSatisfy(info -> assertThat(info.kinds()).isNotEmpty());
    assertThat(engine.catalog().allComponents())
        .extracting(ComponentInfo::name)
        .contains("mean", "psnr");
  }

  @Test
  void twoKindsOfOneNameAreRefused() {
    assertThatThrownBy(
            () -> Engine.builder().plugin(() -> List.of(Mean.class, RivalComponent.class)).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("both define the kind 'mixer'");
  }

  @Test
  void eachComponentHasItsOwnStreamsWhichTheSeedRepeats() {
    assertThat(drawn("drawn", 1)).isEqualTo(drawn("drawn", 1)).isNotEqualTo(drawn("drawn", 2));
    assertThat(drawn("drawn(drawn)", 1)).isNotZero();
  }

  private double drawn(String spec, long seed) {
    return engine.build(StepSchedule.class, spec, Context.empty().withSeed(seed)).at(1);
  }
}
