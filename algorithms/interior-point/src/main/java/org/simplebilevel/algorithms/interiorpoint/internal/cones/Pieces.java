package org.simplebilevel.algorithms.interiorpoint.internal.cones;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * The rows that have a curve. A row's argument is the sum of one variable for each piece, which has
 * the piece's cost and its two ends as bounds; convexity fills the pieces in their order.
 */
public final class Pieces implements Barrier {
  /** An end this far away, in the units of the start, is left out; a slope this steep is a wall. */
  private static final double REMOTE = 1e9;

  private final Piece[] pieces;
  private final Bound[] bounds;
  private final int[] rows;

  /** For each row, its argument less the sum of its pieces. */
  private final double[] bases;

  /** Whether no slope depends on an argument, so that each side can go as far as it may. */
  private final boolean straight;

  private double share;
  private double[] gaps = new double[0];

  /** One side of a piece: {@code side (z - end) = slack}, with the slack kept above 0. */
  private static final class Bound {
    final int side;
    final double end;
    double slack;
    double multiplier;
    double slackStep;
    double multiplierStep;
    double wanted;

    /** The slack over the multiplier, at the last two marks. */
    double earlier = 1;

    double later = 1;

    Bound(int side, double end) {
      this.side = side;
      this.end = end;
    }

    /**
     * As the barrier shrinks, so does the slack of a bound that holds, and the multiplier of any
     * other.
     */
    boolean holds() {
      return slack / multiplier < earlier;
    }

    double excess(double z) {
      return side * (z - end) - slack;
    }
  }

  private static final class Piece {
    final int row;
    final ScaledCurve curve;
    final int index;
    Bound[] bounds = {};
    double z;
    double slope;

    /** At the point that was kept: its argument, and whether it rests on each of its ends. */
    double kept;

    boolean restsBelow;
    boolean restsAbove;
    double step;
    double stiffness;
    double pull;

    Piece(int row, ScaledCurve curve, int index) {
      this.row = row;
      this.curve = curve;
      this.index = index;
    }

    void keep() {
      kept = z;
      for (Bound bound : bounds) {
        if (bound.side > 0) {
          restsBelow = bound.holds();
        } else {
          restsAbove = bound.holds();
        }
      }
    }

    double imbalance(double rowSlope) {
      double sum = slope - rowSlope;
      for (Bound bound : bounds) {
        sum -= bound.side * bound.multiplier;
      }
      return sum;
    }
  }

  /** Starts near the rows' values. A row without a curve is not its own. */
  public Pieces(@Nullable ScaledCurve[] curves, double[] values) {
    rows = Doubles.indices(curves.length, r -> curves[r] != null);
    bases = new double[curves.length];
    List<Piece> all = new ArrayList<>();
    for (int r : rows) {
      addPieces(r, Objects.requireNonNull(curves[r]), values[r], all);
    }
    pieces = all.toArray(new Piece[0]);
    List<Bound> ends = new ArrayList<>();
    for (Piece piece : pieces) {
      Collections.addAll(ends, piece.bounds);
    }
    bounds = ends.toArray(new Bound[0]);
    straight = all.stream().allMatch(piece -> piece.curve.isStraight(piece.index));
  }

  private void addPieces(int r, ScaledCurve curve, double value, List<Piece> all) {
    int first = 0;
    int last = curve.pieces() - 1;
    while (first < last && curve.isWall(first, -1, REMOTE)) {
      first++;
    }
    while (last > first && curve.isWall(last, 1, REMOTE)) {
      last--;
    }
    boolean closed =
        first == last
            && curve.pieces() > 1
            && curve.isWall(last, curve.slope(last, 0) > 0 ? 1 : -1, REMOTE);
    double anchor = Math.max(curve.end(first), Math.min(curve.end(last + 1), 0));
    bases[r] = anchor;
    for (int i = first; i <= last && !closed; i++) {
      bases[r] -= Math.max(curve.end(i), Math.min(curve.end(i + 1), anchor));
      all.add(start(new Piece(r, curve, i), value));
    }
  }

  private static Piece start(Piece piece, double value) {
    double lower = piece.curve.end(piece.index);
    double upper = piece.curve.end(piece.index + 1);
    double margin = Math.min(1, (upper - lower) / 2);
    piece.z = piece.curve.inside(Math.max(lower + margin, Math.min(upper - margin, value)));
    piece.slope = piece.curve.slope(piece.index, piece.z);
    for (int side = 1; side >= -1; side -= 2) {
      Bound bound = new Bound(side, side > 0 ? lower : upper);
      double distance = bound.side * (piece.z - bound.end);
      bound.slack =
          piece.curve.curve() instanceof SmoothCurve && distance > 0
              ? distance
              : Math.max(1, distance);
      if (bound.slack < REMOTE) {
        bound.multiplier = (1 + Math.max(0, bound.side * piece.slope)) / bound.slack;
        piece.bounds =
            piece.bounds.length == 0 ? new Bound[] {bound} : new Bound[] {piece.bounds[0], bound};
      }
    }
    return piece;
  }

  @Override
  public int degree() {
    return bounds.length;
  }

  @Override
  public double complementarity(Lengths lengths) {
    double sum = 0;
    for (Bound bound : bounds) {
      sum +=
          (bound.slack + lengths.primal() * bound.slackStep)
              * (bound.multiplier + lengths.dual() * bound.multiplierStep);
    }
    return sum;
  }

  private double[] gaps(double[] values) {
    double[] left = new double[values.length];
    for (int r : rows) {
      left[r] = values[r] - bases[r];
    }
    for (Piece piece : pieces) {
      left[piece.row] -= piece.z;
    }
    return left;
  }

  @Override
  public double residual(double[] values, double[] slopes) {
    double largest = Doubles.max(gaps(values));
    for (Piece piece : pieces) {
      largest =
          Math.max(
              largest, Math.abs(piece.imbalance(slopes[piece.row])) / (1 + Math.abs(piece.slope)));
      for (Bound bound : piece.bounds) {
        largest = Math.max(largest, Math.abs(bound.excess(piece.z)) / (1 + bound.slack));
      }
    }
    return largest;
  }

  @Override
  public void linearize(double[] compliances) {
    for (int r : rows) {
      compliances[r] = 0;
    }
    for (Piece piece : pieces) {
      piece.stiffness = piece.curve.curvature(piece.index, piece.z) + 1 / (REMOTE * REMOTE);
      for (Bound bound : piece.bounds) {
        piece.stiffness += bound.multiplier / bound.slack;
      }
      compliances[piece.row] += 1 / piece.stiffness;
    }
  }

  @Override
  public void aim(double[] values, double[] slopes, Aim aim, double[] right) {
    share = aim.share();
    gaps = Doubles.times(share, gaps(values));
    for (int r : rows) {
      right[r] = -gaps[r];
    }
    for (Piece piece : pieces) {
      piece.pull = -share * piece.imbalance(slopes[piece.row]);
      for (Bound bound : piece.bounds) {
        bound.wanted =
            aim.product()
                - bound.slack * bound.multiplier
                - (aim.corrected() ? bound.slackStep * bound.multiplierStep : 0);
        piece.pull +=
            bound.side
                * (bound.wanted - share * bound.multiplier * bound.excess(piece.z))
                / bound.slack;
      }
      right[piece.row] += piece.pull / piece.stiffness;
    }
  }

  @Override
  public void follow(double[] valueSteps, double[] slopeSteps) {
    double[] missing = new double[valueSteps.length];
    double[] compliances = new double[valueSteps.length];
    for (int r : rows) {
      missing[r] = valueSteps[r] + gaps[r];
    }
    for (Piece piece : pieces) {
      piece.step = (slopeSteps[piece.row] + piece.pull) / piece.stiffness;
      missing[piece.row] -= piece.step;
      compliances[piece.row] += 1 / piece.stiffness;
    }
    for (Piece piece : pieces) {
      // Where a row is soft its value is known better than its slope, so the softest piece follows
      // it.
      piece.step +=
          compliances[piece.row] > 1
              ? missing[piece.row] / piece.stiffness / compliances[piece.row]
              : 0;
      for (Bound bound : piece.bounds) {
        bound.slackStep = bound.side * piece.step + share * bound.excess(piece.z);
        bound.multiplierStep = (bound.wanted - bound.multiplier * bound.slackStep) / bound.slack;
      }
    }
  }

  @Override
  public Lengths reach() {
    double primal = Double.POSITIVE_INFINITY;
    double dual = Double.POSITIVE_INFINITY;
    for (Bound bound : bounds) {
      if (bound.slack + primal * bound.slackStep < 0) {
        primal = -bound.slack / bound.slackStep;
      }
      if (bound.multiplier + dual * bound.multiplierStep < 0) {
        dual = -bound.multiplier / bound.multiplierStep;
      }
    }
    if (straight) {
      return new Lengths(primal, dual);
    }
    double both = Math.min(primal, dual);
    for (Piece piece : pieces) {
      both = piece.curve.reach(piece.z, piece.step, both);
    }
    return new Lengths(both, both);
  }

  @Override
  public void move(Lengths lengths) {
    for (Piece piece : pieces) {
      piece.z += lengths.primal() * piece.step;
      piece.slope = straight ? piece.slope : piece.curve.slope(piece.index, piece.z);
    }
    for (Bound bound : bounds) {
      bound.slack += lengths.primal() * bound.slackStep;
      bound.multiplier += lengths.dual() * bound.multiplierStep;
    }
  }

  /** Notes the present state, against which later ones show which bounds hold. */
  public void mark() {
    for (Bound bound : bounds) {
      bound.earlier = bound.later;
      bound.later = bound.slack / bound.multiplier;
    }
  }

  /** Keeps what is needed to name the present point's face later. */
  public void keep() {
    for (Piece piece : pieces) {
      piece.keep();
    }
  }

  /**
   * Puts each piecewise row on the kink or the piece that the kept point was heading for, in its
   * curve's own units.
   */
  public void nameFaces(double[] arguments, double[] slopes) {
    for (int from = 0; from < pieces.length; ) {
      from = nameFace(from, arguments, slopes);
    }
  }

  /** Takes the first piece of a row, and returns that of the next. */
  private int nameFace(int from, double[] arguments, double[] slopes) {
    int row = pieces[from].row;
    double z = bases[row];
    int to = from;
    for (; to < pieces.length && pieces[to].row == row; to++) {
      z += pieces[to].kept;
    }
    ScaledCurve scaled = pieces[from].curve;
    if (scaled.curve() instanceof PiecewiseCurve curve) {
      Spot spot = new Spot(0, curve);
      z *= scaled.argumentUnit();
      spot.placeWithin(segment(from, to, curve, z, slopes[row]), z, slopes[row]);
      arguments[row] = spot.argument;
      slopes[row] = spot.slope;
    }
    return to;
  }

  /** A row is at a kink if the pieces on both sides rest against it; of two, at the nearer. */
  private int segment(int from, int to, PiecewiseCurve curve, double z, double slope) {
    int first = pieces[from].index;
    int kink = -1;
    int piece = first;
    for (int k = from; k <= to; k++) {
      int end = first + k - from;
      boolean held = (k == from || pieces[k - 1].restsAbove) && (k == to || pieces[k].restsBelow);
      if (held && curve.isKink(end) && (kink < 0 || slope > curve.slopeAbove(kink))) {
        kink = end;
      }
      piece = k < to && z >= curve.end(end) ? end : piece;
    }
    return kink >= 0 ? 2 * kink : 2 * piece + 1;
  }
}
