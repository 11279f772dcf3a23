package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;

/** The promises of a problem generator, with those of the functions that it brings. */
final class ProblemLaws {
  private static final int DESCENT_STEPS = 2000;

  private ProblemLaws() {}

  static void addTo(Suite<Supplier<ProblemSource>> suite) {
    suite.law("the same parameters give the same problem", ProblemLaws::repeats);
    Suite<BilevelProblem> problems =
        suite.parts(
            "",
            specimen -> {
              BilevelProblem problem = specimen.subject().get().create();
              return List.of(specimen.part(problem, problem.dimension(), ""));
            });
    problems
        .where("", problem -> problem.planted().isPresent())
        .law(
            "the planted signal is finite",
            (problem, size, trial) ->
                require(
                    Vectors.isFinite(problem.planted().orElseThrow()),
                    "it is {}",
                    (Object) problem.planted().orElseThrow()));
    problems
        .where("", problem -> problem.knownSolution().isPresent())
        .law("the known solution solves both levels", ProblemLaws::isSolved);
    SmoothLaws.addTo(problems.view("loss", problem -> Optional.of(problem.loss())));
    ProxLaws.addTo(problems.view("penalty", problem -> Optional.of(problem.penalty())));
    SmoothLaws.addTo(problems.view("smooth outer part", BilevelProblem::outerSmooth));
    ProxLaws.addTo(problems.view("prox outer part", BilevelProblem::outerProx));
    LinearLaws.addTo(
        problems.view(
            "observations", problem -> problem.observations().map(Observations::operator)));
  }

  private static void repeats(Supplier<ProblemSource> fresh, int size, Trial trial) {
    ProblemSource source = fresh.get();
    Map<String, double[]> first = fingerprint(source.create());
    for (ProblemSource next : List.of(fresh.get(), source)) {
      trial.given(next.equals(source) ? "a second call of create()" : "a second instance");
      fingerprint(next.create())
          .forEach(
              (what, numbers) ->
                  require(
                      Arrays.equals(numbers, first.get(what)),
                      "{} is {} at first, and then {}",
                      what,
                      first.get(what),
                      numbers));
    }
  }

  private static Map<String, double[]> fingerprint(BilevelProblem problem) {
    double[] x = new Points(problem.dimension()).next(0);
    Map<String, double[]> numbers = new LinkedHashMap<>();
    numbers.put("the dimension", new double[] {problem.dimension()});
    problem.observations().ifPresent(data -> numbers.put("b", data.targets()));
    problem.planted().ifPresent(signal -> numbers.put("the planted signal", signal));
    problem.knownSolution().ifPresent(solution -> numbers.put("the known solution", solution));
    numbers.put("the gradient of f at a fixed point", Algebra.gradient(problem.loss(), x));
    numbers.put(
        "(f + g, h) at a fixed point", new double[] {problem.innerValue(x), problem.outerValue(x)});
    return numbers;
  }

  /** Looks for a point that beats the known solution, on the inner level and then on the outer. */
  private static void isSolved(BilevelProblem problem, int size, Trial trial) {
    double[] x = problem.knownSolution().orElseThrow();
    trial.given("known solution = {}", (Object) x);
    double inner = problem.innerValue(x);
    double outer = problem.outerValue(x);
    require(Double.isFinite(inner + outer), "f + g is {} and h is {}", inner, outer);
    double scale = Math.abs(inner) + Math.abs(problem.loss().value(new double[size]));
    double[] lower = descend(problem, x);
    require(
        !(problem.innerValue(lower) < inner - Algebra.ROUNDING * scale),
        "f + g is {}, but {} at {}",
        inner,
        problem.innerValue(lower),
        lower);

    double[] downhill =
        problem
            .outerSmooth()
            .map(
                h ->
                    Algebra.plus(
                        x,
                        -1 / Math.max(h.lipschitz().orElse(1), 1e-12) / 10,
                        Algebra.gradient(h, x)))
            .orElse(x);
    double[] rival =
        descend(
            problem, problem.outerProx().map(h -> Algebra.prox(h, downhill, 0.1)).orElse(downhill));
    // Minimizers share their gradient. Equal values alone would hold along any weak direction too.
    double change =
        Vectors.distance(
            Algebra.gradient(problem.loss(), rival), Algebra.gradient(problem.loss(), lower));
    double moved = Vectors.distance(rival, x);
    boolean minimizes =
        problem.innerValue(rival) <= inner + 1e-13 * scale
            && change <= 1e-12 * problem.loss().lipschitz().orElse(1) * moved;
    require(
        !(minimizes
            && problem.outerValue(rival) < outer - 1e-6 * Math.abs(outer)
            && moved > 1e-6 * Vectors.norm(x)),
        "h is {}, but {} at {}, which minimizes f + g too",
        outer,
        problem.outerValue(rival),
        rival);
  }

  /** Takes proximal gradient steps on f + g, and halves a step that is too long. */
  private static double[] descend(BilevelProblem problem, double[] start) {
    SmoothFunction f = problem.loss();
    double step = 1 / Math.max(f.lipschitz().orElse(1), 1e-12);
    double[] x = start;
    double[] gradient = Algebra.gradient(f, x);
    for (int k = 0; k < DESCENT_STEPS; k++) {
      double[] next = Algebra.prox(problem.penalty(), Algebra.plus(x, -step, gradient), step);
      double[] nextGradient = Algebra.gradient(f, next);
      if (step * Vectors.distance(nextGradient, gradient) <= 1.5 * Vectors.distance(next, x)) {
        x = next;
        gradient = nextGradient;
      } else {
        step /= 2;
      }
    }
    return x;
  }
}
