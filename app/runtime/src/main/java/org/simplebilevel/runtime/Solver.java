package org.simplebilevel.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.internal.TrueSolution;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;

/** The settings of a solve. Each {@link #solve()} builds its specs afresh. */
public final class Solver {
  static final long DEFAULT_MAX_ITERATIONS = 100_000;
  static final double DEFAULT_MAX_SECONDS = 3600;

  private final Engine engine;
  private final BilevelProblem problem;
  private final Map<String, String> problemSpecs;
  private final List<Listener> listeners = new ArrayList<>();
  private final List<Listener> searchListeners = new ArrayList<>();
  private List<ResolvedSpec<?>> problemParts = List.of();
  private SolveRequest request;
  private Context context;
  private Supplier<ResolvedSpec<Algorithm>> algorithm;
  private @Nullable Supplier<ResolvedSpec<StoppingRule>> stop;
  private OptionalLong maxIterations = OptionalLong.empty();
  private OptionalDouble maxSeconds = OptionalDouble.empty();
  private @Nullable Supplier<Reference> reference;
  private boolean assess;

  Solver(Engine engine, BilevelProblem problem, Map<String, String> problemSpecs) {
    this.engine = engine;
    this.problem = problem;
    this.problemSpecs = problemSpecs;
    this.request = SolveRequest.of(problem);
    this.context = Context.of(problem);
    this.algorithm =
        () ->
            engine.resolve(
                Algorithm.class, engine.catalog().defaultFor(Component.Role.ALGORITHM), context);
  }

  /** Returns the problem. */
  public BilevelProblem problem() {
    return problem;
  }

  /** Returns the files that the specs of the problem, the algorithm and the stopping rule name. */
  public List<Path> specFiles() {
    List<ResolvedSpec<?>> specs = new ArrayList<>(problemParts);
    specs.add(algorithm.get());
    Optional.ofNullable(stop).map(Supplier::get).ifPresent(specs::add);
    return specs.stream().flatMap(spec -> spec.files().stream()).distinct().toList();
  }

  void builtFrom(List<ResolvedSpec<?>> parts) {
    problemParts = parts;
  }

  /** Sets the algorithm by spec. */
  public Solver algorithm(String spec) {
    algorithm = () -> engine.resolve(Algorithm.class, spec, context);
    return this;
  }

  /** Sets the algorithm. */
  public Solver algorithm(Algorithm method) {
    algorithm = () -> ResolvedSpec.of(Algorithm.class, method);
    return this;
  }

  /** Stops by this rule instead of the tolerance. */
  public Solver stop(String spec) {
    stop = () -> engine.resolve(StoppingRule.class, spec, context);
    return this;
  }

  /** Stops by this rule instead of the tolerance. */
  public Solver stop(StoppingRule rule) {
    stop = () -> ResolvedSpec.of(StoppingRule.class, rule);
    return this;
  }

  /** Sets the start, which is copied; by default, zero. */
  public Solver start(double[] point) {
    request = request.withStart(point);
    return this;
  }

  /** Sets the wanted relative distance to the bilevel solution; by default, 1e-6. */
  public Solver tolerance(double tolerance) {
    request = request.withTolerance(tolerance);
    return this;
  }

  /** Limits the steps; by default to 100,000, unless the stopping rule is certain to fire. */
  public Solver maxIterations(long steps) {
    Require.nonnegative("max-iterations", (double) steps);
    maxIterations = OptionalLong.of(steps);
    return this;
  }

  /** Limits the time; by default to an hour, unless the stopping rule is certain to fire. */
  public Solver maxSeconds(double seconds) {
    maxSeconds = OptionalDouble.of(Require.that(seconds > 0, "max-seconds", seconds, "above 0"));
    return this;
  }

  /** Sets the seed of every component whose spec names none, and of a method that samples. */
  public Solver seed(long seed) {
    context = context.withSeed(seed);
    request = request.withSeed(seed);
    return this;
  }

  /** Adds a listener. */
  public Solver listener(Listener listener) {
    listeners.add(listener);
    return this;
  }

  /** Adds a listener to the search for the true solution, if a run or an assessment needs one. */
  public Solver referenceListener(Listener listener) {
    searchListeners.add(listener);
    return this;
  }

  /** Ends the run, keeping its point, once the signal is true. So does interrupting the thread. */
  public Solver cancelWhen(BooleanSupplier signal) {
    request = request.withCancellation(signal);
    return this;
  }

  /**
   * Sets the point that gaps and distances are measured against; it is asked for at most once a
   * run. By default it is the known solution, or else the default algorithm's.
   */
  public Solver reference(Supplier<Reference> source) {
    reference = source;
    return this;
  }

  /**
   * Measures accuracy as the distance to the reference. An algorithm that has no evidence of its
   * own then reports its true error, and converges once that is within the tolerance.
   */
  public Solver assess() {
    assess = true;
    return this;
  }

  /**
   * Returns how far a point is from the bilevel solution, with the reference's own error included.
   * It is unknown if the search for the solution is cancelled early.
   *
   * @throws InputException if the solution cannot be found
   */
  public Accuracy assess(double[] point) {
    double[] x = request.withStart(point).start();
    return engine.guarded(
        () -> {
          if (reference == null) {
            return trueSolution().accuracyOf(x);
          }
          Reference given = reference.get();
          return TrueSolution.accuracyOf(x, given, Vectors.norm(given.point()));
        });
  }

  /**
   * Runs the algorithm. A run that fails to solve the problem still returns: see its status.
   *
   * @throws InputException if a spec or a parameter is refused
   * @throws PluginException if a component fails
   */
  public Result solve() {
    return engine.guarded(() -> new SolveLoop(settings()).run());
  }

  /** Returns the {@link #ranges(List, IntConsumer) ranges} of all unknowns. */
  public Ranges ranges() {
    return ranges(IntStream.range(0, problem.dimension()).boxed().toList(), done -> {});
  }

  /**
   * Finds the least and the greatest value of unknowns over the inner minimizers, with the default
   * algorithm. The tolerance and the limit on steps hold for each extreme, and the limit on time
   * for all together. A search that is cancelled or runs out of time keeps what it has found.
   *
   * @param columns indices from 0
   * @param progress is told how many of the columns are done
   * @throws InputException if a column is out of range, or the problem is refused
   */
  public Ranges ranges(List<Integer> columns, IntConsumer progress) {
    double seconds = maxSeconds.orElse(DEFAULT_MAX_SECONDS);
    return engine.guarded(
        () ->
            new RangeSearch(problem, this::solveWithin, request::isCancelled, seconds)
                .run(columns, progress));
  }

  private Result solveWithin(BilevelProblem other, double seconds) {
    Solver solver = new Solver(engine, other, problemSpecs).cancelWhen(request::isCancelled);
    solver.maxIterations = maxIterations;
    return solver.tolerance(request.tolerance()).maxSeconds(seconds).solve();
  }

  private RunSettings settings() {
    ResolvedSpec<Algorithm> method = algorithm.get();
    Optional<ResolvedSpec<StoppingRule>> rule = Optional.ofNullable(stop).map(Supplier::get);
    Map<String, String> specs = new LinkedHashMap<>(problemSpecs);
    specs.put("algorithm", method.text());
    rule.ifPresent(spec -> specs.put("stop", spec.text()));
    String jar = method.components().isEmpty() ? "" : method.components().get(0).origin() + ": ";
    Algorithm built = method.build(context);
    if (!problem.laterLevels().isEmpty() && !built.takesLaterLevels()) {
      throw new InputException(
          (method.components().isEmpty() ? method.text() : method.components().get(0).name())
              + " minimizes two levels, and this problem has "
              + (2 + problem.laterLevels().size())
              + "; use the algorithm "
              + engine.catalog().defaultFor(Component.Role.ALGORITHM));
    }
    return new RunSettings(
        request,
        built,
        jar + method.text(),
        rule.map(spec -> spec.build(context)),
        maxIterations,
        maxSeconds,
        List.copyOf(listeners),
        Optional.ofNullable(reference),
        this::trueSolution,
        assess,
        specs);
  }

  private TrueSolution trueSolution() {
    Solver exact = new Solver(engine, problem, problemSpecs).cancelWhen(request::isCancelled);
    exact.maxSeconds = maxSeconds;
    searchListeners.forEach(exact::listener);
    TrueSolution found = TrueSolution.find(exact, request.tolerance());
    // An interrupted run still returns its point.
    if (!found.isUsable() && found.status() != Status.INTERRUPTED) {
      throw new InputException(found.doubt().orElseThrow().message());
    }
    return found;
  }
}
