package org.simplebilevel.spi;

import java.util.Locale;

/**
 * What is known of the relative distance {@code ‖x - x*‖ / ‖x*‖} to the bilevel solution x*. Where
 * x* is 0, it is the absolute distance.
 *
 * @param value the distance; positive infinity if unknown
 * @param basis where the value comes from
 */
public record Accuracy(double value, Basis basis) {
  /** No evidence at all. A small step is no evidence. */
  public static final Accuracy UNKNOWN = new Accuracy(Double.POSITIVE_INFINITY, Basis.UNKNOWN);

  /** The kinds of evidence. */
  public enum Basis {
    /** The optimality conditions of both levels were checked. */
    OPTIMALITY_CONDITIONS,
    /** The value is extrapolated from the behaviour of the iterates. */
    ESTIMATE,
    /** There is no evidence. */
    UNKNOWN;

    /** Returns the basis as it is written in results, such as {@code optimality-conditions}. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Rejects a negative distance. One that is NaN is no evidence, and gives {@link #UNKNOWN}. */
  public Accuracy {
    if (Double.isNaN(value)) {
      value = Double.POSITIVE_INFINITY;
      basis = Basis.UNKNOWN;
    } else if (value < 0) {
      throw new IllegalArgumentException("an accuracy must be at least 0, but is " + value);
    }
  }

  /** Returns whether there is evidence of a distance within the tolerance. */
  public boolean isWithin(double tolerance) {
    return basis != Basis.UNKNOWN && value <= tolerance;
  }
}
