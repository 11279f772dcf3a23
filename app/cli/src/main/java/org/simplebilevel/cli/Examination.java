package org.simplebilevel.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.runtime.PluginException;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;
import org.simplebilevel.testkit.Fixture;
import org.simplebilevel.testkit.Outcome;
import org.simplebilevel.testkit.Outcome.Status;

/** What the test kit found for one spec, as one kind of component. */
record Examination(KindInfo kind, String spec, List<Finding> findings, boolean refused) {
  private static final String MEND =
      "\nList specs that can be built in @Component(examples = ...).";

  private static final String APPROACH = "on the given problem: approaches the bilevel solution";
  private static final String CONDITIONING =
      "\nA correct method stalls too on an ill-conditioned problem, such as a table whose columns"
          + " differ much in size. If ibig-sam stalls on this one, standardize it or give another.";

  /** The outcome of one check. */
  record Finding(String name, Status status, String message) {
    String word() {
      return status.name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Examines a component with its defaults, where those will do, and with each example.
   *
   * @param problem a problem to try it on as well, with its known solution if it is an algorithm
   */
  static List<Examination> of(
      Engine engine, KindInfo kind, ComponentInfo component, Optional<BilevelProblem> problem) {
    List<Examination> all = new ArrayList<>();
    List<String> examples = component.examples();
    // A problem's default size is meant for experiments.
    if (examples.isEmpty()
        || (kind.type() != ProblemSource.class && !examples.contains(component.name()))) {
      Examination bare = run(engine, kind, kind.type(), component.name(), problem);
      if (examples.isEmpty() || !bare.refused()) {
        all.add(bare);
      }
    }
    examples.forEach(spec -> all.add(run(engine, kind, kind.type(), spec, problem)));
    return all;
  }

  private static <T> Examination run(
      Engine engine, KindInfo kind, Class<T> type, String spec, Optional<BilevelProblem> problem) {
    AtomicBoolean built = new AtomicBoolean();
    Function<Fixture, T> factory =
        fixture -> {
          T component =
              engine.build(type, spec, Context.empty().withObservations(fixture.observations()));
          built.set(true);
          return component;
        };
    List<Check> checks = new ArrayList<>(Checks.of(type, factory));
    int general = checks.size();
    if (problem.isPresent() && built.get()) {
      checks.addAll(
          type == Algorithm.class
              ? Checks.onProblem(factory.andThen(Algorithm.class::cast), problem.get())
              : Checks.atSizeOf(type, factory, problem.get()));
    } else if (problem.isPresent()) {
      // A function may refuse all of the kit's data and sizes, and still take the user's.
      List<Check> given = Checks.atSizeOf(type, factory, problem.get());
      if (built.get() && !given.isEmpty()) {
        checks = given;
        general = 0;
      }
    }
    List<Finding> findings = new ArrayList<>();
    boolean refused = false;
    for (Check check : checks) {
      Outcome outcome = check.run();
      refused = !built.get() && outcome.thrown().isEmpty();
      // The runtime's own sentence already names the jar and the cause.
      String message =
          outcome
              .thrown()
              .filter(PluginException.class::isInstance)
              .map(Throwable::getMessage)
              .orElse(outcome.message());
      String name = (findings.size() < general ? "" : "on the given problem: ") + check.name();
      boolean stalls =
          name.equals(APPROACH) && outcome.status() == Status.FAILED && outcome.thrown().isEmpty();
      String advice = refused ? MEND : stalls ? CONDITIONING : "";
      findings.add(new Finding(name, outcome.status(), message + advice));
    }
    return new Examination(kind, spec, findings, refused);
  }

  /** A component for which every check was skipped has shown nothing. */
  boolean holds() {
    return count(Status.FAILED) == 0 && count(Status.PASSED) > 0;
  }

  String tally() {
    String counts =
        Stream.of(Status.values())
            .filter(status -> count(status) > 0)
            .map(status -> count(status) + " " + status.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    return count(Status.SKIPPED) == findings.size()
        ? counts + ", so nothing is verified; name a problem that it takes with --problem"
        : counts;
  }

  Map<String, Object> toJson() {
    List<Map<String, String>> checks = new ArrayList<>();
    for (Finding finding : findings) {
      checks.add(
          new TreeMap<>(
              Map.of(
                  "check",
                  finding.name(),
                  "status",
                  finding.word(),
                  "message",
                  finding.message())));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("spec", spec);
    fields.put("kind", kind.word());
    fields.put("passed", holds());
    fields.put("checks", checks);
    return fields;
  }

  private long count(Status status) {
    return findings.stream().filter(finding -> finding.status() == status).count();
  }
}
