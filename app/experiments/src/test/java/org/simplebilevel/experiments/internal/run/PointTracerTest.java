package org.simplebilevel.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Reference;

class PointTracerTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 9, 1000})
  void measuresKeptPointsAgainstALateReference(int room) {
    BilevelProblem line = Fixtures.line();
    PointTracer tracer = new PointTracer(2, room * 2L * Double.BYTES);
    Bilevel.engine()
        .solver(line)
        .algorithm(Fixtures.halving())
        .stop("iterations(40)")
        .listener(tracer)
        .solve();
    Reference solution = new Reference(line, new double[] {2, 0}, Accuracy.UNKNOWN);
    Trace trace = tracer.trace(new Yardstick(Optional.of(solution), "", ""));
    double[] steps = trace.column(Trace.Column.ITERATIONS);
    assertThat(steps).startsWith(0, 1).endsWith(40).hasSizeLessThanOrEqualTo(room);
    assertThat(trace.column(Trace.Column.DISTANCE))
        .containsExactly(Arrays.stream(steps).map(n -> Math.pow(2, -n)).toArray(), within(1e-15));
  }
}
