package org.simplebilevel.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ConvexFunction;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.StoppingRule;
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
  private static final List<Integer> PROBLEM_SIZES = List.of(3, 8);
  private static final List<Integer> ANY_SIZE = List.of(4);

  private Checks() {}

  /**
   * Returns the checks of a component, with those of every ability that it declares.
   *
   * @param kind the interface, such as {@code ProxOperator.class}
   * @param sizes the lengths of vectors to try; without any, several from 1 to 19
   * @throws IllegalArgumentException if the interface is no kind of component
   */
  public static <T> List<Check> of(
      Class<T> kind, Function<Fixture, ? extends T> factory, int... sizes) {
    List<Integer> vectors = chosen(sizes, VECTOR_SIZES);
    List<Integer> problems = chosen(sizes, PROBLEM_SIZES);
    List<Integer> any = chosen(sizes, ANY_SIZE);
    if (kind == ProxOperator.class) {
      return Specimens.check(
          factory.andThen(ProxOperator.class::cast),
          vectors,
          Checks::evaluate,
          (Suite<Supplier<ProxOperator>> suite) -> ProxLaws.addTo(built(suite)));
    } else if (kind == SmoothFunction.class) {
      return Specimens.check(
          factory.andThen(SmoothFunction.class::cast),
          vectors,
          Checks::evaluate,
          (Suite<Supplier<SmoothFunction>> suite) -> SmoothLaws.addTo(built(suite)));
    } else if (kind == LinearOperator.class) {
      return plain(
          factory.andThen(LinearOperator.class::cast),
          vectors,
          suite -> LinearLaws.addTo(built(suite)));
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
    throw new IllegalArgumentException(kind.getName() + " is no kind of component");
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
    Fixture fixture =
        new Fixture(
            size,
            problem
                .observations()
                .orElseGet(() -> new Observations(SmallOperator.random(1, size), new double[1])));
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
}
