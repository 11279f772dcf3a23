package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.simplebilevel.operators.internal.Entries;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.ResolvedSpec;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;
import org.simplebilevel.testkit.Outcome;
import org.simplebilevel.testkit.Outcome.Status;

/** Runs the kit on whatever the catalog holds, so a new component is covered once it is listed. */
class BuiltInContractsTest {
  private final Engine engine = Bilevel.engine();

  @Test
  void everyPluginLoadsAndEveryKindIsOffered() {
    assertThat(engine.catalog().failures()).isEmpty();
    assertThat(engine.catalog().kinds())
        .allSatisfy(kind -> assertThat(engine.catalog().componentsOf(kind)).isNotEmpty());
  }

  @TestFactory
  Stream<DynamicContainer> everyComponentKeepsItsContract() {
    return engine.catalog().kinds().stream()
        .map(
            kind ->
                DynamicContainer.dynamicContainer(
                    kind.word(),
                    engine.catalog().componentsOf(kind).stream()
                        .flatMap(this::specs)
                        .map(
                            spec ->
                                DynamicTest.dynamicTest(spec, () -> verify(kind.type(), spec)))));
  }

  /** The examples, and the bare name if it stands for a small component. */
  private Stream<String> specs(ComponentInfo info) {
    if (info.name().equals("mps")) {
      return Stream.of("mps(file=src/test/resources/portfolio.mps)");
    }
    boolean bare =
        info.examples().isEmpty() || (!info.kinds().contains(Kind.PROBLEM) && hasDefaults(info));
    return Stream.concat(bare ? Stream.of(info.name()) : Stream.of(), info.examples().stream())
        .distinct();
  }

  private boolean hasDefaults(ComponentInfo info) {
    Context labelled =
        Context.empty()
            .withObservations(
                new Observations(LinearOperators.of(new double[2][4]), new double[] {-1, 1}));
    try {
      engine.build(info.allKinds().get(0).type(), info.name(), labelled);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** Under the identity link, a matrix of mixed signs may leave no x with positive means. */
  private static Observations suited(String spec, Observations data) {
    if (!spec.startsWith("poisson-loss")) {
      return data;
    }
    DenseMatrix a = Entries.of(data.operator()).toDense();
    double[] magnitudes = Arrays.stream(a.values()).map(Math::abs).toArray();
    return new Observations(
        LinearOperators.of(new DenseMatrix(a.rows(), a.columns(), magnitudes)), data.targets());
  }

  private <T> void verify(Class<T> kind, String spec) {
    ResolvedSpec<T> resolved = engine.resolve(kind, spec, Context.empty());
    List<String> failures = new ArrayList<>();
    int passed = 0;
    for (Check check :
        Checks.of(
            kind,
            fixture ->
                resolved.build(
                    Context.empty().withObservations(suited(spec, fixture.observations()))))) {
      Outcome outcome = check.run();
      passed += outcome.status() == Status.PASSED ? 1 : 0;
      // A description that the kit cannot confirm is skipped, but none of these may be.
      boolean unconfirmed =
          outcome.status() == Status.SKIPPED && check.name().contains("SumOfTerms");
      if (outcome.status() == Status.FAILED || unconfirmed) {
        failures.add(check.name() + ": " + outcome.message());
      }
    }
    assertThat(failures).withFailMessage("%s%n%s", spec, String.join("\n", failures)).isEmpty();
    assertThat(passed).as("the checks that apply to %s", spec).isPositive();
  }
}
