package org.simplebilevel.operators.metric;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;

/** The peak signal-to-noise ratio. */
@Component(
    name = "psnr",
    summary = "20 log10(peak / the root mean square error), in decibels",
    details = "The error is that from the planted signal, or from the reference if there is none.",
    examples = "psnr(peak=255)")
public final class Psnr implements Metric {
  private final OptionalDouble peak;
  private final Optional<double[]> signal;

  /** Takes the peak and the true signal, either of which the problem may supply. */
  @Inject
  public Psnr(
      @Param(
              name = "peak",
              orElse = "auto",
              doc = "above 0; auto is the signal's largest magnitude")
          OptionalDouble peak,
      @Param(name = "signal", orElse = "auto", doc = "the true signal; auto is the problem's")
          Optional<double[]> signal) {
    peak.ifPresent(value -> Require.positive("peak", value));
    this.peak = peak;
    this.signal = signal.map(double[]::clone);
  }

  @Override
  public double measure(Progress progress) {
    double[] x = progress.point();
    double[] truth =
        signal.or(progress.problem()::planted).orElseGet(() -> progress.reference().point());
    Require.that(
        truth.length == x.length, "the length of signal", truth.length, "that of x, " + x.length);
    double top = peak.orElse(Doubles.max(truth));
    // An exact recovery scores as one that is right to the last bit.
    double error =
        Math.max(Vectors.distance(x, truth) / Math.sqrt(x.length), Doubles.EPSILON * top);
    return 20 * Math.log10(top / error);
  }

  @Override
  public boolean isHigherBetter() {
    return true;
  }
}
