package org.simplebilevel.algorithms.auto.internal.face;

/**
 * The thresholds by which a point is polished and judged. A margin counts in units of noise: the
 * typical change of a quantity when each datum changes in its last bit.
 */
public final class Thresholds {
  /** A slope this near to that of a flat piece is tied with it. */
  public static final double TIE = 8;

  /** Polishing declares ties first, with room to spare, so that the verifier finds no others. */
  public static final double EARLY_TIE = 12;

  /** A residual this small is rounding. It exceeds both ties, whose gaps become residuals. */
  public static final double RESIDUAL = 24;

  /** A point may lie this far beyond the end of its segment. */
  public static final double OVERSHOOT = 8;

  /** Polishing tolerates less, so that the verifier's own probes agree. */
  public static final double EARLY_OVERSHOOT = 3;

  /** The distance that rounding can move a solution is taken as this many times the noise. */
  public static final double SAFETY = 2;

  /** Enough probes that a row's noise is underrated fifty-fold about once in a billion. */
  static final int PROBES = 6;

  /** Where a solve takes many products. Each row then gets at least the typical row's noise. */
  static final int COSTLY_PROBES = 2;

  /** A quantity that a step shrinks by this factor has cancelled, and is taken for 0. */
  static final double CANCELLED = 1e-10;

  /**
   * Orthogonal factors mix all rows, so none is asked to be more exact than this share of noise.
   */
  static final double MIXING = 1e-12;

  /**
   * Rounding turns a cell's frame, which the probes miss; its slopes have this share as noise too.
   */
  static final double TURNING = 1e-12;

  /** An iterative solve that leaves more than this share of a product has met a faint direction. */
  public static final double UNRESOLVED = 1e-13;

  /** Ties say nothing once rounding reaches this share of the objective's slopes. */
  public static final double SWAMPED = 1e-7;

  /** Straight rows balance if their slopes would, after a change by this share. */
  public static final double BALANCED = 1e-5;

  /** A row that is this small beside others of its cell may be lost in a rank's rounding. */
  static final double FAINT_ROW = 1e-10;

  /** A rank is in doubt if rounding or a tilt, times the condition number, reaches this. */
  public static final double DOUBTFUL_RANK = 1e-3;

  /** Beyond this condition number, a solution that rounding has swamped is put down to the data. */
  public static final double ILL_POSED = 1e8;

  /** A dense, rank-revealing factorization is used without asking up to this many operations. */
  public static final double CHEAP_FLOPS = 1e9;

  /** No factorization is begun beyond this many. */
  public static final double BEARABLE_FLOPS = 2e11;

  private Thresholds() {}
}
