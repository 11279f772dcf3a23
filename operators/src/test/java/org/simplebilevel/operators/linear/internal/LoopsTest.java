package org.simplebilevel.operators.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.ability.NamedKernel;

class LoopsTest {
  private static final int LANES = Processor.LANES;
  private static final int SPARE = 1100;
  private static final double[] A = new SplittableRandom(1).doubles(9000, -1, 1).toArray();
  private static final double[] X = new SplittableRandom(2).doubles(SPARE + 64, -1, 1).toArray();

  @ParameterizedTest
  @CsvSource({"1,1", "3,2", "5,17", "8,65"})
  void vectorAndScalarLoopsGiveTheSameBits(int from, int pairs)
      throws ReflectiveOperationException {
    int to = from + 2 * LANES * pairs;
    assertThat(everyResult(VectorModule.loops(), from, to))
        .isDeepEqualTo(everyResult(new ScalarLoops(), from, to));
  }

  @Test
  void theSwitchToCompiledVectorLoopsChangesNoBit() {
    double[][] before = everyResult(new ScalarLoops(), 3, 3 + 80 * LANES);
    for (WarmUp warmUp :
        List.of(
            WarmUp.FOUR_ROWS,
            WarmUp.EIGHT_ROWS,
            WarmUp.VECTORS,
            WarmUp.STEPS,
            WarmUp.TILES,
            WarmUp.TALL_TILES,
            WarmUp.ADDED_TILES)) {
      warmUp.run();
      assertThat(VectorModule.kernel("")).isEqualTo("vector");
      assertThat(everyResult(warmUp.loopsFor(0), 3, 3 + 80 * LANES)).isDeepEqualTo(before);
    }
  }

  @Test
  void theKernelSaysThatTheVectorLoopsFailedToLoad()
      throws IOException, ReflectiveOperationException {
    URL[] classes = {WarmUp.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader broken =
        new URLClassLoader(classes, LoopsTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.endsWith(".VectorLoops")) {
              throw new NoClassDefFoundError("planted");
            }
            return name.startsWith("org.simplebilevel.operators.")
                ? findClass(name)
                : super.loadClass(name, resolve);
          }
        }) {
      ((Runnable)
              Class.forName(WarmUp.class.getName(), true, broken).getField("FOUR_ROWS").get(null))
          .run();
      LinearOperator dense =
          (LinearOperator)
              Class.forName(LinearOperators.class.getName(), true, broken)
                  .getMethod("of", Matrix.class)
                  .invoke(null, new DenseMatrix(90, 100, A));
      assertThat(dense.ability(NamedKernel.class).orElseThrow().kernel())
          .isEqualTo(
              "scalar (the vector loops failed to load: java.lang.NoClassDefFoundError: planted)");
    }
  }

  private static double[][] everyResult(Loops loops, int from, int to) {
    List<Consumer<double[]>> calls =
        List.of(
            x -> loops.dotFour(A, 7, 1101, x, from, to, SPARE),
            x -> loops.dotEight(A, 7, 1101, x, from, to, SPARE),
            y -> loops.addFour(A, 7, 1101, y, from, to, SPARE),
            y -> loops.addEight(A, 7, 1101, y, from, to, SPARE),
            y -> loops.axpy(0.3, A, y, from, to),
            y -> loops.stencil(3, A, y, from, to),
            y -> y[0] = loops.dot(A, X, from, to),
            y -> y[0] = loops.squaredDistance(A, X, from, to),
            tile -> loops.tile(A, 50, -5, A, from, 3, to - from, tile),
            tile -> loops.tallTile(A, 50, from, 3, to - from, tile),
            y ->
                loops.addTile(
                    X,
                    A,
                    from,
                    9,
                    new double[][] {y, y.clone(), y.clone(), y.clone(), y.clone(), y.clone()},
                    0,
                    from));
    List<double[]> results = new ArrayList<>();
    for (Consumer<double[]> call : calls) {
      double[] result = X.clone();
      call.accept(result);
      assertThat(result).isNotEqualTo(X);
      results.add(result);
    }
    return results.toArray(new double[0][]);
  }
}
