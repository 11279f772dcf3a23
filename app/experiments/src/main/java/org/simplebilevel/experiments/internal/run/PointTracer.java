package org.simplebilevel.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.spi.Progress;

/**
 * Records a {@link Trace} before its reference is known, by keeping the points. Where they would
 * take too much of the heap, it keeps fewer.
 */
public final class PointTracer implements Listener {
  private static final int FEWEST_POINTS = 4;

  private static final class Sample {
    final double[] row;
    final double[] point;

    Sample(double[] row, double[] point) {
      this.row = row;
      this.point = point;
    }
  }

  private final long mostPoints;
  private final List<Sample> samples = new ArrayList<>();
  private double growth = Tracer.GROWTH;
  private long next;
  private long last = -1;

  public PointTracer(int dimension, long bytes) {
    mostPoints = Math.max(FEWEST_POINTS, bytes / Double.BYTES / dimension);
  }

  @Override
  public boolean wants(long iteration) {
    return iteration >= next;
  }

  @Override
  public void onStep(Progress at) {
    if (samples.size() >= mostPoints) {
      // The start and the first step stay, since the plots begin there.
      for (int i = 2; i < samples.size(); i++) {
        samples.remove(i);
      }
      growth = Math.min(2, growth * growth);
    }
    last = at.iteration();
    next = Math.max(last + 1, (long) (last * growth));
    samples.add(new Sample(Tracer.row(at, Double.NaN), at.point().clone()));
  }

  @Override
  public void onFinish(Progress at) {
    if (at.iteration() != last) {
      onStep(at);
    }
  }

  public Trace trace(Yardstick yardstick) {
    for (Sample sample : samples) {
      sample.row[sample.row.length - 1] = yardstick.distanceFrom(sample.point);
    }
    return Trace.ofRows(samples.stream().map(sample -> sample.row).toList());
  }
}
