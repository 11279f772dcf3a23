package org.simplebilevel.experiments.internal.run;

import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.simplebilevel.experiments.internal.study.Readings;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Progress;

/** Reads one metric along one run. A metric that throws loses its values, and the run goes on. */
final class Gauge {
  private final String name;
  private final Metric metric;
  private final DoubleStream.Builder values = DoubleStream.builder();
  private String fault = "";

  Gauge(String name, Metric metric) {
    this.name = name;
    this.metric = metric;
  }

  void read(Progress at) {
    values.add(fault.isEmpty() ? measured(at) : Double.NaN);
  }

  /** Ends the reading. Takes what keeps absolute paths out of a message. */
  Readings finish(UnaryOperator<String> shown) {
    return Readings.of(name, metric.isHigherBetter(), values.build().toArray(), shown.apply(fault));
  }

  private double measured(Progress at) {
    try {
      return metric.measure(at);
    } catch (CancellationException e) {
      throw e;
    } catch (InputException e) {
      fault = String.valueOf(e.getMessage());
    } catch (RuntimeException | LinkageError e) {
      fault = "it threw " + e + " at iteration " + at.iteration();
    }
    return Double.NaN;
  }
}
