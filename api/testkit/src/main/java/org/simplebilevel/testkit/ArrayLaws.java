package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.simplebilevel.spi.ConvexFunction;

/** The rules on arrays, which hold for every method that reads one and writes another. */
final class ArrayLaws {
  private ArrayLaws() {}

  /** A method with its other arguments fixed, which {@code call} shows. */
  record Mapping(
      String call,
      int inputs,
      int outputs,
      BiConsumer<double[], double[]> method,
      Predicate<double[]> domain) {
    Mapping(String call, int inputs, int outputs, BiConsumer<double[], double[]> method) {
      this(call, inputs, outputs, method, x -> true);
    }

    static Mapping valueOf(ConvexFunction function, int size) {
      return new Mapping("value(x)", size, 1, (x, result) -> result[0] = function.value(x));
    }

    double[] of(double[] x) {
      return Algebra.image(method, x, outputs);
    }

    List<double[]> points() {
      Points points = new Points(inputs);
      return Stream.of(0, -1, 1)
          .flatMap(exponent -> points.assorted(exponent, 4).stream())
          .filter(domain)
          .toList();
    }
  }

  /** The mappings of a specimen. */
  interface Source<T> {
    List<Mapping> mappings(T subject, int size);
  }

  private interface Rule {
    void verify(Mapping mapping, double[] x);
  }

  static <T> void addTo(Suite<T> suite, Source<T> source) {
    suite
        .law("overwrites the output, whatever it held", over(source, ArrayLaws::overwrites))
        .law("leaves its input unchanged", over(source, ArrayLaws::leavesInput))
        .law("keeps no array, and repeats its answers", over(source, ArrayLaws::keepsNothing));
  }

  static <T> void addAliasing(Suite<T> suite, Source<T> source) {
    suite.law("the output may be the input", over(source, ArrayLaws::allowsAliasing));
  }

  private static <T> Suite.Law<T> over(Source<T> source, Rule rule) {
    return (subject, size, trial) -> {
      for (Mapping mapping : source.mappings(subject, size)) {
        for (double[] x : mapping.points()) {
          trial.given("{} with x = {}", mapping.call(), x);
          rule.verify(mapping, x);
        }
      }
    };
  }

  private static void overwrites(Mapping mapping, double[] x) {
    double[] expected = mapping.of(x);
    for (double filler : new double[] {Double.NaN, 7}) {
      double[] result = new double[mapping.outputs()];
      Arrays.fill(result, filler);
      mapping.method().accept(x.clone(), result);
      require(
          Algebra.isClose(result, expected),
          "the result is {} in an array of zeros, but {} in one filled with {}",
          expected,
          result,
          filler);
    }
  }

  private static void leavesInput(Mapping mapping, double[] x) {
    double[] input = x.clone();
    mapping.method().accept(input, new double[mapping.outputs()]);
    require(Arrays.equals(input, x), "x became {}", input);
  }

  private static void keepsNothing(Mapping mapping, double[] x) {
    double[] expected = mapping.of(x);
    double[] moved = Arrays.stream(x).map(entry -> 0.5 + entry / 2).toArray();
    double[] input = mapping.domain().test(moved) ? moved : mapping.points().get(0);
    double[] earlier = new double[mapping.outputs()];
    mapping.method().accept(input, earlier);
    double[] saved = earlier.clone();
    System.arraycopy(x, 0, input, 0, x.length);
    double[] again = new double[mapping.outputs()];
    mapping.method().accept(input, again);
    require(
        Algebra.isClose(again, expected),
        "the result is {} at first, but {} after a call with other numbers in the same input array",
        expected,
        again);
    require(
        Arrays.equals(earlier, saved),
        "the output of the call before changed from {} to {}",
        saved,
        earlier);
  }

  private static void allowsAliasing(Mapping mapping, double[] x) {
    double[] expected = mapping.of(x);
    double[] both = x.clone();
    mapping.method().accept(both, both);
    require(
        Algebra.isClose(both, expected),
        "the result is {} in another array, but {} in x itself",
        expected,
        both);
  }
}
