package org.simplebilevel.experiments.internal.reference;

import java.util.Optional;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.runtime.internal.TrueSolution;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.Vectors;

/** The point that a run's gaps and distances are measured against, or the reason for none. */
public final class Yardstick {
  static final String ILL_POSED = "ill-posed";

  private final Optional<Reference> reference;
  private final String flag;
  private final String source;
  private final String caveat;
  private final double scale;

  /**
   * Describes a reference.
   *
   * @param source where the point comes from, as a phrase
   * @param caveat why it is missing or deserves doubt; else empty
   */
  public Yardstick(Optional<Reference> reference, String source, String caveat) {
    this(reference, source, caveat, flagOf(reference.isPresent(), caveat));
  }

  /** Takes also the word that marks what was measured against it. */
  public Yardstick(Optional<Reference> reference, String source, String caveat, String flag) {
    this.flag = flag;
    this.reference = reference;
    this.source = source;
    this.caveat = caveat;
    double norm = reference.map(point -> Vectors.norm(point.point())).orElse(0.0);
    this.scale = norm == 0 ? 1 : norm;
  }

  /** Returns the word for a reference of which only this much is known; empty if it is sound. */
  public static String flagOf(boolean hasPoint, String caveat) {
    return caveat.isEmpty() ? "" : hasPoint ? "doubtful" : "failed";
  }

  public static Yardstick missing(String caveat) {
    return new Yardstick(Optional.empty(), "none", caveat);
  }

  public Reference require() {
    return reference.orElseThrow(
        () ->
            new InputException(
                "the run needs a reference, but "
                    + (caveat.isEmpty() ? "the experiment has none" : caveat)));
  }

  /** Returns the distance relative to the point's norm, or NaN without a point. */
  public double distanceFrom(double[] x) {
    return reference.isPresent() ? reference.get().distanceFrom(x) / scale : Double.NaN;
  }

  /** Returns what the distance from this point says about the distance from the solution. */
  public Accuracy accuracyOf(double[] x) {
    return reference
        .map(point -> TrueSolution.accuracyOf(x, point, scale))
        .orElse(Accuracy.UNKNOWN);
  }

  /** Returns this yardstick with the caveat of the one that accuracy is measured against, too. */
  public Yardstick assessedBy(Yardstick solution) {
    if (solution.caveat.isEmpty()) {
      return this;
    }
    String more = "for the accuracy, " + solution.caveat;
    return new Yardstick(reference, source, caveat.isEmpty() ? more : caveat + "; " + more, flag);
  }

  public Optional<double[]> point() {
    return reference.map(Reference::point);
  }

  public Fields toFields() {
    return new Fields()
        .put("source", source)
        .put("caveat", caveat)
        .put("flag", flag)
        .put("innerValue", reference.map(Reference::innerValue).orElse(Double.NaN))
        .put("outerValue", reference.map(Reference::outerValue).orElse(Double.NaN))
        .put("accuracy", reference.map(point -> point.accuracy().value()).orElse(Double.NaN));
  }
}
