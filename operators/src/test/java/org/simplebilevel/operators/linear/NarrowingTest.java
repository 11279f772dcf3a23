package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Narrowing;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SparseMatrix;

class NarrowingTest {
  @Test
  void aNarrowedMatrixActsAsTheWholeOneWithZerosElsewhere() {
    int width = 1 << 16;
    Random random = new Random(1);
    int[] columns =
        IntStream.range(0, 4000).map(k -> k % 40 * 1600 + random.nextInt(1600)).toArray();
    int[] starts = IntStream.rangeClosed(0, 100).map(i -> 40 * i).toArray();
    LinearOperator whole =
        LinearOperators.of(
            new SparseMatrix(100, width, starts, columns, Doubles.of(4000, k -> k - 99)));
    Narrowing narrowing = whole.ability(Narrowing.class).orElseThrow();
    double[] x = Doubles.of(width, j -> j < 60_000 && random.nextBoolean() ? 1 + j % 5 : 0);
    int[] kept = Doubles.indices(width, j -> x[j] != 0);
    double[] expected = new double[100];
    double[] found = new double[100];

    whole.apply(x, expected);
    narrowing.narrowed(kept).orElseThrow().apply(Doubles.pick(x, kept), found);

    assertThat(found).isEqualTo(expected);
    assertThat(narrowing.narrowed(IntStream.range(1, width).toArray())).isEmpty();
  }
}
