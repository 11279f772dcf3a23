package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Movable;

/** The promises of an algorithm. Being slow breaks none; a false claim of accuracy does. */
final class AlgorithmLaws {
  private static final int SHORT_RUN = 30;
  private static final int LONG_RUN = 10_000;

  /** The factor by which an estimate may flatter the true error. */
  private static final double FLATTERY = 100;

  /** The share of the first error that counts as having arrived. */
  private static final double ARRIVED = 0.01;

  /** A run that never ends must keep falling until it is this close, as a bias would not. */
  private static final double AT_REST = 1e-6;

  /** A slow method still cuts its error by this factor when its steps grow tenfold. */
  private static final double STILL_FALLING = 0.9;

  /** And by this one late in the run, where a bias has taken over from the first error. */
  private static final double FALLS_TO_THE_END = 0.99;

  private AlgorithmLaws() {}

  /** An algorithm and a problem for it. */
  record Task(Supplier<Algorithm> fresh, KnownProblem known) {
    Iteration start(SolveRequest request) {
      return start(fresh.get(), request);
    }

    static Iteration start(Algorithm algorithm, SolveRequest request) {
      try {
        return algorithm.start(request);
      } catch (InputException e) {
        throw new Trial.Inapplicable("it refuses the problems: " + e.getMessage());
      }
    }
  }

  static void addTo(Suite<Supplier<Algorithm>> suite) {
    addForTasks(
        suite.parts(
            "",
            specimen ->
                KnownProblems.of(specimen.size()).stream()
                    .map(
                        known ->
                            new Specimen<>(
                                new Task(specimen.subject(), known),
                                specimen.size(),
                                known::toString))
                    .toList()));
  }

  static void addForTasks(Suite<Task> suite) {
    suite
        .law("starts at the start, or refuses with an InputException", AlgorithmLaws::startsAtStart)
        .law("reports a finite point, and counts that do not fall", AlgorithmLaws::reports)
        .law("runs repeat, and do not disturb each other", AlgorithmLaws::isolatesRuns);
    suite
        .where("", task -> task.known().isEasy())
        .law("approaches the bilevel solution", AlgorithmLaws::approaches);
    suite.law("claims no accuracy that it does not have", AlgorithmLaws::isHonest);
    suite
        .where("Movable", AlgorithmLaws::isMovable)
        .law("goes on from a copy of the given point", AlgorithmLaws::moves);
    suite
        .where("", task -> task.known().isEasy() && starts(task).isPresent())
        .largest()
        .law("two runs may work at once", AlgorithmLaws::worksApart);
  }

  /** Returns a run, unless it fails to start, which another law reports. */
  private static Optional<Iteration> starts(Task task) {
    try {
      return Optional.of(task.start(task.known().request()));
    } catch (RuntimeException | LinkageError | AssertionError e) {
      return Optional.empty();
    }
  }

  private static boolean isMovable(Task task) {
    return starts(task).flatMap(run -> run.ability(Movable.class)).isPresent();
  }

  private static void moves(Task task, int size, Trial trial) {
    List<double[]> ends = new ArrayList<>();
    for (boolean spoiled : new boolean[] {false, true}) {
      Iteration run = task.start(task.known().request());
      Movable movable = run.ability(Movable.class).orElseThrow();
      step(run, 1, size, trial);
      double[] earlier = movable.iterate().clone();
      for (int n = 2; n <= 5 && run.finished().isEmpty(); n++) {
        step(run, n, size, trial);
      }
      double[] given = earlier.clone();
      movable.moveTo(given);
      require(Arrays.equals(given, earlier), "moveTo changed its argument to {}", (Object) given);
      Arrays.fill(given, spoiled ? Double.NaN : 0);
      require(
          Algebra.isClose(movable.iterate(), earlier),
          "after a move to {} the iterate is {}",
          earlier,
          movable.iterate());
      ends.add(run.finished().isEmpty() ? step(run, 6, size, trial).clone() : earlier);
    }
    require(Algebra.isClose(ends.get(0), ends.get(1)), "it keeps the array that moveTo was given");
  }

  private static void worksApart(Task task, int size, Trial trial) throws Exception {
    SolveRequest request = task.known().request();
    SolveRequest other = request.withStart(Algebra.times(0.5, request.start()));
    ThreadLaws.requireApart(
        task.fresh().get(),
        () -> shortRun(task.start(request), () -> {}),
        () -> shortRun(task.start(other), () -> {}));
  }

  private static void startsAtStart(Task task, int size, Trial trial) {
    SolveRequest request = task.known().request();
    double[] point = task.start(request).point();
    require(
        Arrays.equals(point, request.start()), "before any step the point is {}", (Object) point);
  }

  private static void reports(Task task, int size, Trial trial) {
    Iteration run = task.start(task.known().request());
    long work = 0;
    for (int n = 1; n <= SHORT_RUN && !isOver(run, n, SolveRequest.DEFAULT_TOLERANCE); n++) {
      step(run, n, size, trial);
      require(
          run.extraGradientEvaluations() >= work,
          "extraGradientEvaluations fell from {} to {}",
          work,
          run.extraGradientEvaluations());
      work = run.extraGradientEvaluations();
      require(
          run.details().entrySet().stream()
              .noneMatch(detail -> detail.getKey().isBlank() || detail.getValue() == null),
          "the details are {}",
          run.details());
      require(
          run.diagnoses().stream()
              .noneMatch(note -> note.code().isBlank() || note.message().isBlank()),
          "the diagnoses are {}",
          run.diagnoses());
      require(
          run.finished().stream().noneMatch(stop -> stop.reason().isBlank()),
          "it finishes with a blank reason");
    }
  }

  private static void isolatesRuns(Task task, int size, Trial trial) {
    SolveRequest request = task.known().request();
    double[] alone = shortRun(task.start(request), () -> {});
    double[] again = shortRun(task.start(request), () -> {});
    require(
        Algebra.isClose(alone, again),
        "one run ends at {} and the next at {}; draw from request.randomStreams()",
        alone,
        again);
    Algorithm shared = task.fresh().get();
    Iteration run = Task.start(shared, request);
    Iteration rival =
        Task.start(shared, request.withStart(Algebra.times(2, task.known().solution())));
    double[] disturbed =
        shortRun(
            run,
            () -> {
              if (rival.finished().isEmpty()) {
                rival.step();
              }
            });
    require(
        Algebra.isClose(alone, disturbed),
        "a run ends at {} alone, but at {} beside another from the same Algorithm; keep all state in the Iteration, and draw from request.randomStreams(); that holds for its parameters' components too",
        alone,
        disturbed);
  }

  private static double[] shortRun(Iteration run, Runnable between) {
    for (int n = 1; n <= SHORT_RUN && !isOver(run, n, SolveRequest.DEFAULT_TOLERANCE); n++) {
      run.step();
      between.run();
    }
    return run.point().clone();
  }

  private static void approaches(Task task, int size, Trial trial) {
    KnownProblem known = task.known();
    Iteration run = task.start(known.request());
    double first = known.errorOf(known.request().start());
    double unit = first == 0 ? 1 : first;
    double goal = ARRIVED * unit;
    double early = first;
    double middle = 0;
    double late = 0;
    int n = 1;
    // The worst error over a stretch, because an inertial method swings past the solution.
    for (; n <= LONG_RUN && !isOver(run, n, SolveRequest.DEFAULT_TOLERANCE); n++) {
      double error = known.errorOf(step(run, n, size, trial));
      if (n >= LONG_RUN / 20 && n <= LONG_RUN / 10) {
        early = n == LONG_RUN / 20 ? error : Math.max(early, error);
      } else if (n >= LONG_RUN / 5 && n <= LONG_RUN / 2) {
        middle = Math.max(middle, error);
      } else if (n >= 2 * LONG_RUN / 3) {
        late = Math.max(late, error);
      }
    }
    boolean falls =
        late <= AT_REST * unit
            || (late <= STILL_FALLING * early && late < FALLS_TO_THE_END * middle && late < unit);
    boolean ranOn = n > LONG_RUN;
    // A method that only has its bias left may be about to end, and say so.
    for (; !falls && n <= 2 * LONG_RUN && !isOver(run, n, SolveRequest.DEFAULT_TOLERANCE); n++) {
      step(run, n, size, trial);
    }
    boolean over = isOver(run, n, SolveRequest.DEFAULT_TOLERANCE);
    double last = known.errorOf(run.point());
    Optional<Stop> stop = run.finished();
    Optional<Diagnosis> warning =
        run.diagnoses().stream().filter(note -> note.code().equals("may-stall")).findFirst();
    if (warning.isPresent()) {
      throw new Trial.Inapplicable("it warns: " + warning.get().message());
    }
    if (last > goal
        && stop.isPresent()
        && !stop.get().isStalled()
        && !run.accuracy().isWithin(SolveRequest.DEFAULT_TOLERANCE)) {
      throw new Trial.Inapplicable(
          "it is a baseline, which finishes a problem of its own: " + stop.get().reason());
    }
    require(
        (over && last <= goal) || (ranOn && falls),
        "the point is {}: its relative error is {} after {} at the start, and {}",
        run.point(),
        last,
        first,
        over ? "the run is over" : "has stopped falling");
  }

  private static void isHonest(Task task, int size, Trial trial) {
    KnownProblem known = task.known();
    for (double tolerance : new double[] {1e-4, 1e-8}) {
      for (boolean cancelled : new boolean[] {true, false}) {
        Iteration run =
            task.start(known.request().withTolerance(tolerance).withCancellation(() -> cancelled));
        int steps = cancelled ? 1 : LONG_RUN / 2;
        for (int n = 1; n <= steps && !isOver(run, n, tolerance); n++) {
          step(run, n, size, trial);
        }
        if (run.accuracy().isWithin(tolerance)) {
          double error = known.errorOf(run.point());
          require(
              error <= FLATTERY * tolerance,
              "at the tolerance {}{} it claims the accuracy {}, so the run counts as converged, but the point {} has the relative error {}",
              tolerance,
              cancelled ? ", though cancelled," : "",
              run.accuracy().value(),
              run.point(),
              error);
        }
      }
    }
  }

  /** Returns whether the runtime would have ended the run before step n. */
  private static boolean isOver(Iteration run, int n, double tolerance) {
    return n > 1 && (run.finished().isPresent() || run.accuracy().isWithin(tolerance));
  }

  private static double[] step(Iteration run, int n, int size, Trial trial) {
    trial.given("step {}", n);
    run.step();
    double[] point = run.point();
    require(point.length == size && Vectors.isFinite(point), "the point is {}", (Object) point);
    return point;
  }
}
