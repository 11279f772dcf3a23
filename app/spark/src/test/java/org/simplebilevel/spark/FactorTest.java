package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.Simd;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.io.Dataset;

class FactorTest {
  @Test
  void hasTheInnerProductsOfTheRows() {
    double[][] rows = Fixtures.collinear(1, 700, 6);
    Factor factor =
        factorOf(Arrays.copyOf(rows, 3)).plus(factorOf(Arrays.copyOfRange(rows, 3, 700)));
    DenseMatrix r = factor.matrix();
    double[] c = factor.targets();
    for (int j = 0; j < 6; j++) {
      for (int k = 0; k < 6; k++) {
        double expected = 0;
        for (double[] row : rows) {
          expected += row[j] * row[k];
        }
        double found = 0;
        for (int i = 0; i < 6; i++) {
          found += (j < 5 ? r.get(i, j) : c[i]) * (k < 5 ? r.get(i, k) : c[i]);
        }
        assertThat(found).isCloseTo(expected, within(1e-11));
      }
    }
  }

  @Test
  void keepsADirectionThatTheGramMatrixLoses() {
    // Läuchli's matrix, with b = A (1, 2).
    double small = 1e-10;
    Factor factor = factorOf(new double[][] {{1, 1, 3}, {small, 0, small}, {0, small, 2 * small}});
    Dataset model = Rank.withoutNoise(factor.matrix(), factor.targets(), 3);
    assertThat(model.targets()).hasSize(3);
    assertThat(model.targets()[1] / model.features().matrix().toDense().get(1, 1))
        .isCloseTo(2, within(1e-5));
  }

  @Test
  void findsTheRankOfAMillionOneHotRowsBesideAnIntercept() {
    SplittableRandom random = new SplittableRandom(2);
    Factor total = new Factor(9);
    for (int block = 0; block < 20; block++) {
      double[][] rows = new double[50_000][9];
      for (int i = 0; i < rows.length; i++) {
        rows[i][random.nextInt(3)] = 1;
        rows[i][3 + random.nextInt(4)] = 1e-9;
        rows[i][7] = 1;
        rows[i][8] = i % 2 == 0 ? 1 : -1;
      }
      total = total.plus(factorOf(rows));
    }
    Dataset model = Rank.withoutNoise(total.matrix(), total.targets(), total.rows());
    assertThat(model.features().matrix().rows()).as("rank 6, and the residual").isEqualTo(7);
    assertThat(Vectors.norm(model.targets())).isCloseTo(1000, within(1e-9));
  }

  private static Factor factorOf(double[][] rows) {
    Factor factor = new Factor(rows[0].length);
    Factor.Feed feed = factor.feed(Simd.forWork(0));
    Arrays.stream(rows).forEach(feed::add);
    feed.flush();
    return factor.covering(rows.length, 0);
  }
}
