package org.simplebilevel.operators.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.vector;
import static org.simplebilevel.operators.Samples.written;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Vectors;

class TransformsTest {
  @Test
  void haarMatchesItsDefinition() {
    double root = Math.sqrt(2);
    assertNear(
        written(4, result -> new Haar(new Dimension(4)).apply(vector(4, 2, 1, 1), result)),
        4,
        root,
        2,
        0);
  }

  @Test
  void haarIsOrthogonalAtEveryLength() {
    for (int n = 1; n < 20; n++) {
      Haar haar = new Haar(new Dimension(n));
      double[] x = normal(new Random(n), n, 1);
      double[] coefficients = written(n, result -> haar.apply(x, result));
      assertThat(Vectors.norm(coefficients)).isCloseTo(Vectors.norm(x), within(1e-13));
      assertNear(written(n, result -> haar.applyTransposed(coefficients, result)), x);
    }
  }
}
