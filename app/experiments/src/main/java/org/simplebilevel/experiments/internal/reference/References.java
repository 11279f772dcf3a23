package org.simplebilevel.experiments.internal.reference;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.runtime.PluginException;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.runtime.internal.TrueSolution;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.io.DataFiles;

/** Finds the reference that settings ask for. */
public final class References {
  private static final String NONE = "none";
  private static final String PLANTED = "planted";
  private static final long MOST_GRADIENTS = 50_000;
  private static final String NOISE =
      "the problem is ill-posed, so with noisy data the reference is mostly noise, and a run that is nearer to it may have the worse signal; measure against the true signal, with --reference planted or a file";

  /** The ways to name a reference. */
  public enum Source {
    SOLUTION,
    NONE,
    PLANTED,
    ALGORITHM,
    FILE
  }

  private final Engine engine;
  private final Choices settings;
  private final long seed;
  private final BooleanSupplier cancelled;
  private final List<Listener> listeners;

  public References(
      Engine engine,
      Choices settings,
      long seed,
      BooleanSupplier cancelled,
      List<Listener> listeners) {
    this.engine = engine;
    this.settings = settings;
    this.seed = seed;
    this.cancelled = cancelled;
    this.listeners = listeners;
  }

  public static Source sourceOf(Engine engine, Choices settings) {
    String text = settings.get(Setting.REFERENCE).orElse("");
    String name = text.split("\\(", -1)[0].strip();
    if (text.isEmpty()) {
      return Source.SOLUTION;
    } else if (text.equalsIgnoreCase(NONE)) {
      return Source.NONE;
    } else if (text.equalsIgnoreCase(PLANTED)) {
      return Source.PLANTED;
    }
    boolean known =
        engine.catalog().find(Kind.ALGORITHM, name).isPresent()
            || engine.definedNames().contains(name);
    // An unknown plain word is more likely a misspelt algorithm than a file.
    boolean word = name.matches("[A-Za-z][\\w-]*") && !Files.isRegularFile(Path.of(name));
    return known || word ? Source.ALGORITHM : Source.FILE;
  }

  /**
   * Finds the reference.
   *
   * @throws InputException if one that the user named cannot be had
   * @throws CancellationException if the search was interrupted
   */
  public Yardstick find(BilevelProblem problem) {
    String text = settings.get(Setting.REFERENCE).orElse("");
    return switch (sourceOf(engine, settings)) {
      case SOLUTION -> trueSolution(problem);
      case NONE -> Yardstick.missing("");
      case PLANTED ->
          given(
              problem,
              problem
                  .planted()
                  .orElseThrow(() -> new InputException("the problem has no planted signal")),
              "the planted signal");
      case FILE ->
          given(problem, engine.service(DataFiles.class).vector(text, problem.names()), text);
      case ALGORITHM -> {
        Solver solver = solver(problem).algorithm(text);
        yield settings
            .count(Setting.REFERENCE_ITERATIONS)
            .map(count -> afterSteps(solver, text, count))
            .orElseGet(() -> toTolerance(solver, "the solution by " + text));
      }
    };
  }

  /** Finds the bilevel solution. Runs that do not need it go on if that fails. */
  public Yardstick trueSolution(BilevelProblem problem) {
    Optional<Reference> known = TrueSolution.known(problem).map(TrueSolution::reference);
    if (known.isPresent()) {
      return new Yardstick(known, "the known solution", "");
    }
    try {
      String method = engine.catalog().defaultFor(Component.Role.ALGORITHM);
      return toTolerance(
          solver(problem).stop(this::whenSolvedOrSpent), "the solution by " + method);
    } catch (InputException | PluginException e) {
      return Yardstick.missing("the solution was not found: " + e.getMessage());
    }
  }

  /**
   * A reference that nobody asked for must not take an hour on each draw of an ill-posed problem.
   */
  private Optional<Stop> whenSolvedOrSpent(Progress progress) {
    if (progress.accuracy().isWithin(TrueSolution.toleranceFor(tolerance()))) {
      return Optional.of(Stop.because("within the tolerance"));
    }
    return progress.gradientEvaluations() < MOST_GRADIENTS
        ? Optional.empty()
        : Optional.of(
            Stop.stalled(MOST_GRADIENTS + " gradients did not suffice; name a reference"));
  }

  private double tolerance() {
    return settings.number(Setting.TOLERANCE).orElse(SolveRequest.DEFAULT_TOLERANCE);
  }

  private Solver solver(BilevelProblem problem) {
    Solver solver = engine.solver(problem).seed(seed).cancelWhen(cancelled);
    listeners.forEach(solver::listener);
    return solver;
  }

  private static Yardstick given(BilevelProblem problem, double[] point, String source) {
    return new Yardstick(Optional.of(new Reference(problem, point, Accuracy.UNKNOWN)), source, "");
  }

  private static Yardstick afterSteps(Solver solver, String algorithm, long count) {
    Result result =
        solver
            .stop(progress -> Optional.empty())
            .maxIterations(count)
            .maxSeconds(Double.POSITIVE_INFINITY)
            .solve();
    Reference point = new Reference(solver.problem(), result.solution(), result.accuracy());
    return failure(result.status(), result.reason())
        .orElseGet(
            () -> new Yardstick(Optional.of(point), "iterate " + count + " of " + algorithm, ""));
  }

  private Yardstick toTolerance(Solver solver, String source) {
    settings.number(Setting.MAX_SECONDS).ifPresent(solver::maxSeconds);
    TrueSolution found = TrueSolution.solve(solver, tolerance());
    String doubt =
        found.isUsable()
            ? found.doubt().map(Diagnosis::message).orElse("")
            : "the reference is not shown to be the solution (" + found.reason() + ")";
    Optional<Reference> point = Optional.of(found.reference());
    boolean illPosed =
        found.diagnoses().stream().anyMatch(one -> one.code().equals(Yardstick.ILL_POSED));
    return failure(found.status(), found.reason())
        .orElseGet(
            () ->
                illPosed
                    ? new Yardstick(
                        point,
                        source,
                        doubt.isEmpty() ? NOISE : NOISE + "; " + doubt,
                        Yardstick.ILL_POSED)
                    : new Yardstick(point, source, doubt));
  }

  /** Returns the missing reference of a search that diverged; an interrupted one throws. */
  private static Optional<Yardstick> failure(Status status, String reason) {
    if (status == Status.INTERRUPTED) {
      throw new CancellationException();
    }
    return status == Status.DIVERGED
        ? Optional.of(Yardstick.missing("the reference diverged: " + reason))
        : Optional.empty();
  }
}
