package org.simplebilevel.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ComponentKind;
import org.simplebilevel.spi.ConvexFunction;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.io.FileFormat;

/**
 * The checks for each kind of component.
 *
 * <pre>{@code
 * for (Check check : Checks.of(ProxOperator.class, fixture -> new MyProx(0.5))) {
 *   System.out.println(check.name() + ": " + check.run());
 * }
 * }</pre>
 *
 * <p>A factory returns a new component on every call. It refuses a size that does not suit the
 * component with an {@link IllegalArgumentException}, and is then offered others.
 */
public final class Checks {
  private static final List<Integer> VECTOR_SIZES = List.of(1, 2, 3, 4, 6, 9, 16, 19);

  /** Odd sizes for the ends of unrolled loops, and one that is a square and a power of two. */
  private static final List<Integer> LARGE_SIZES = List.of(67, 256, 515);

  private static final List<Integer> PROBLEM_SIZES = List.of(3, 8);
  private static final List<Integer> ANY_SIZE = List.of(4);

  private Checks() {}

  /**
   * Returns the checks of a component, with those of every ability that it declares.
   *
   * @param kind the interface, such as {@code ProxOperator.class}
   * @param sizes the lengths of vectors to try; without any, several from 1 to 19, and for the
   *     quick checks up to 515
   * @throws IllegalArgumentException if the interface is no kind of component
   */
  public static <T> List<Check> of(
      Class<T> kind, Function<Fixture, ? extends T> factory, int... sizes) {
    List<Integer> vectors = chosen(sizes, VECTOR_SIZES);
    List<Integer> problems = chosen(sizes, PROBLEM_SIZES);
    List<Integer> any = chosen(sizes, ANY_SIZE);
    List<Integer> large = sizes.length == 0 ? LARGE_SIZES : List.of();
    if (kind == ProxOperator.class) {
      return atAllSizes(
          factory.andThen(ProxOperator.class::cast),
          vectors,
          large.subList(0, Math.min(2, large.size())),
          Checks::evaluate,
          suite -> {
            ProxLaws.addTo(built(suite));
            ThreadLaws.addForSeparate(suite, ProxLaws::allCalls);
          },
          ProxLaws::addCheap);
    } else if (kind == SmoothFunction.class) {
      return atAllSizes(
          factory.andThen(SmoothFunction.class::cast),
          vectors,
          large,
          Checks::evaluate,
          suite -> {
            SmoothLaws.addTo(built(suite));
            ThreadLaws.addForSeparate(suite, SmoothLaws::allCalls);
          },
          suite -> SmoothLaws.addAtAnySize(suite.parts("", Checks::ifEvaluable)));
    } else if (kind == LinearOperator.class) {
      return atAllSizes(
          factory.andThen(LinearOperator.class::cast),
          vectors,
          large,
          (operator, size) -> {},
          suite -> LinearLaws.addTo(built(suite)),
          LinearLaws::addCheap);
    } else if (kind == StepRule.class) {
      return plain(factory.andThen(StepRule.class::cast), any, StepRuleLaws::addTo);
    } else if (kind == Metric.class) {
      return plain(factory.andThen(Metric.class::cast), problems, MetricLaws::addTo);
    } else if (kind == StepSchedule.class) {
      return plain(factory.andThen(StepSchedule.class::cast), any, SequenceLaws::addForSchedules);
    } else if (kind == InertiaRule.class) {
      return plain(factory.andThen(InertiaRule.class::cast), any, SequenceLaws::addForInertia);
    } else if (kind == StoppingRule.class) {
      return plain(factory.andThen(StoppingRule.class::cast), problems, StopLaws::addTo);
    } else if (kind == Algorithm.class) {
      return plain(factory.andThen(Algorithm.class::cast), problems, AlgorithmLaws::addTo);
    } else if (kind == ProblemSource.class) {
      return plain(factory.andThen(ProblemSource.class::cast), any, ProblemLaws::addTo);
    } else if (kind == FileFormat.class) {
      return plain(
          factory.andThen(FileFormat.class::cast), any, suite -> FormatLaws.addTo(built(suite)));
    }
    if (!kind.isAnnotationPresent(ComponentKind.class)) {
      throw new IllegalArgumentException(kind.getName() + " is no kind of component");
    }
    // The laws of a plugin's own kind are known only to that plugin.
    return plain(
        factory.andThen(kind::cast),
        any,
        suite ->
            suite.law("can be built", (fresh, size, trial) -> Objects.requireNonNull(fresh.get())));
  }

  /**
   * Returns the quick checks of a smooth function, a prox operator or a linear operator at the size
   * of a problem of the caller's, and with its data. Other kinds have none.
   */
  public static <T> List<Check> atSizeOf(
      Class<T> kind, Function<Fixture, ? extends T> factory, BilevelProblem problem) {
    Fixture fixture = fixtureOf(problem);
    List<Check> checks = new ArrayList<>();
    Suite<Fixture> suite =
        new Suite<>(
            "",
            List.of(new Specimen<>(fixture, fixture.size(), () -> "the given problem")),
            checks);
    Suite<T> built = suite.view("", given -> Optional.of(factory.apply(given)));
    if (kind == ProxOperator.class) {
      ProxLaws.addCheap(built.view("", g -> Optional.of((ProxOperator) g)));
    } else if (kind == SmoothFunction.class) {
      SmoothLaws.addAtAnySize(built.view("", f -> Optional.of((SmoothFunction) f)));
    } else if (kind == LinearOperator.class) {
      LinearLaws.addCheap(built.view("", a -> Optional.of((LinearOperator) a)));
    }
    return List.copyOf(checks);
  }

  /**
   * Returns the checks of an algorithm on a problem of the caller's, which it must solve.
   *
   * @throws IllegalArgumentException if the problem has no known solution
   */
  public static List<Check> onProblem(
      Function<Fixture, ? extends Algorithm> factory, BilevelProblem problem) {
    double[] solution =
        problem
            .knownSolution()
            .orElseThrow(() -> new IllegalArgumentException("the problem needs a known solution"));
    int size = problem.dimension();
    Fixture fixture = fixtureOf(problem);
    KnownProblem known =
        new KnownProblem("the given problem", problem, new double[size], solution, true);
    AlgorithmLaws.Task task = new AlgorithmLaws.Task(() -> factory.apply(fixture), known);
    List<Check> checks = new ArrayList<>();
    AlgorithmLaws.addForTasks(
        new Suite<>("", List.of(new Specimen<>(task, size, known::toString)), checks));
    return List.copyOf(checks);
  }

  /**
   * Returns the checks of a format on a small file of the caller's, which holds the given matrix.
   */
  public static List<Check> onFile(
      Function<Fixture, ? extends FileFormat> factory, Path file, Matrix expected) {
    return plain(
        factory.andThen(FileFormat.class::cast),
        ANY_SIZE,
        suite ->
            FormatLaws.addForFile(
                built(suite).view(String.valueOf(file.getFileName()), Optional::of),
                file,
                expected));
  }

  private static Fixture fixtureOf(BilevelProblem problem) {
    int size = problem.dimension();
    return new Fixture(
        size,
        problem
            .observations()
            .orElseGet(() -> new Observations(SmallOperator.random(1, size), new double[1])));
  }

  private static <T> List<Check> atAllSizes(
      Function<Fixture, T> factory,
      List<Integer> small,
      List<Integer> large,
      BiConsumer<T, Integer> firstUse,
      Consumer<Suite<Supplier<T>>> laws,
      Consumer<Suite<T>> cheapLaws) {
    List<Check> checks = new ArrayList<>(Specimens.check(factory, small, firstUse, laws));
    // A lone check says that there is no instance at all.
    if (checks.size() > 1) {
      checks.addAll(
          Specimens.checkLarge(factory, large, firstUse, suite -> cheapLaws.accept(built(suite))));
    }
    return List.copyOf(checks);
  }

  private static <T> List<Check> plain(
      Function<Fixture, T> factory, List<Integer> sizes, Consumer<Suite<Supplier<T>>> laws) {
    return Specimens.check(factory, sizes, (component, size) -> {}, laws);
  }

  private static <T> Suite<T> built(Suite<Supplier<T>> suite) {
    return suite.view("", fresh -> Optional.of(fresh.get()));
  }

  private static void evaluate(ConvexFunction function, int size) {
    function.value(new double[size]);
  }

  private static List<Integer> chosen(int[] sizes, List<Integer> otherwise) {
    return sizes.length == 0
        ? otherwise
        : Arrays.stream(sizes)
            .map(size -> Require.atLeast("a size", size, 1))
            .sorted()
            .boxed()
            .toList();
  }

  /** With many random rows, the domain of a loss may well be empty. */
  private static List<Specimen<SmoothFunction>> ifEvaluable(Specimen<SmoothFunction> specimen) {
    SmoothFunction f = specimen.subject();
    boolean evaluable =
        f.ability(IterativeProx.class).isEmpty()
            && new Points(specimen.size())
                .assorted(0, 3).stream().anyMatch(x -> SmoothLaws.isInside(f, x));
    return evaluable ? List.of(specimen) : List.of();
  }
}
