package org.simplebilevel.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.spi.Progress;

/** Records a {@link Trace}: about 30 points for each tenfold growth of the iteration count. */
public final class Tracer implements Listener {
  static final double GROWTH = 1.08;

  private final Yardstick yardstick;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Gauge> gauges;
  private long next;
  private long last = -1;

  public Tracer(Yardstick yardstick) {
    this(yardstick, List.of());
  }

  /** Takes also the metrics to read at each point. */
  Tracer(Yardstick yardstick, List<Gauge> gauges) {
    this.gauges = gauges;
    this.yardstick = yardstick;
  }

  @Override
  public boolean wants(long iteration) {
    return iteration >= next;
  }

  @Override
  public void onStep(Progress at) {
    last = at.iteration();
    next = Math.max(last + 1, (long) (last * GROWTH));
    rows.add(row(at, yardstick.distanceFrom(at.point())));
    gauges.forEach(gauge -> gauge.read(at));
  }

  /** Returns a line of a trace, whose last column is the distance. */
  static double[] row(Progress at, double distance) {
    return new double[] {
      (double) at.iteration(),
      (double) at.gradientEvaluations(),
      at.seconds(),
      at.innerValue(),
      at.outerValue(),
      distance
    };
  }

  @Override
  public void onFinish(Progress at) {
    if (at.iteration() != last) {
      onStep(at);
    }
  }

  public Trace trace() {
    return Trace.ofRows(rows);
  }
}
