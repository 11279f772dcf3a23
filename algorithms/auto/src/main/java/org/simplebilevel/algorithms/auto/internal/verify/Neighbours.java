package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToIntBiFunction;
import org.simplebilevel.algorithms.auto.internal.face.Linearization;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Residuals;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;

/** The faces that rounding cannot tell from a checked one, and on which the point may move more. */
final class Neighbours {
  /** A gap that is this many times a cell's own rounding stems from other rows. */
  private static final double HELD_BY_OTHERS = 100;

  private final Position at;
  private final Noise noise;
  private final List<double[]> inherited;

  Neighbours(Position at, Noise noise, List<double[]> inherited) {
    this.at = at;
    this.noise = noise;
    this.inherited = inherited;
  }

  /**
   * A row may be past its segment's end by rounding alone. On the next segment it is stiffer, and
   * another unknown, in far smaller units, may have to give way instead.
   */
  double moveAfterOvershoots() {
    return across((row, spot) -> sideBeyond(spot, 0))
        .map(
            beyond -> {
              Linearization system = new Linearization(beyond, false);
              Residuals left = beyond.residuals();
              return system.lengthOf(system.solve(left.gaps, left.gradient).variables);
            })
        .orElse(0.0);
  }

  /**
   * A kink hides the noise of its row, but holds the row only if the slope is clear of its ends.
   */
  double noiseOffTiedKinks() {
    return across(
            (row, spot) ->
                spot.isPinned() ? sideBeyond(spot, Thresholds.TIE * noise.slopes[row]) : 0)
        .map(this::noiseAt)
        .orElse(0.0);
  }

  /**
   * Where free directions only touch a cell's edge, rounding opens a gap as wide as its root. The
   * point may be at the end of a gap that a whole overshoot has opened, and a linear step covers
   * only half the way from there to a parabola's vertex.
   */
  double noiseOnTouchedEdges() {
    if (at.program.placed().isEmpty()) {
      return 0;
    }
    Position held = new Position(at.program, at.x, at.slope);
    boolean touches = false;
    for (int r = 0; r < held.spots.length; r++) {
      Spot spot = held.spots[r];
      if (spot != null && at.program.curveOf(r) == null) {
        int side = spot.isFlat() ? sideBeyond(spot, Thresholds.OVERSHOOT * noise.arguments[r]) : 0;
        if (side != 0) {
          spot.cross(side);
        }
        touches |= spot.isPinned();
      }
    }
    held.update();
    return touches ? 2 * Thresholds.OVERSHOOT * noiseAt(held) : 0;
  }

  /**
   * Where other rows already hold a cell near its edge, their noise leaves a lens as wide as its
   * root, across which the cell's slope turns. Returns how far that can move the point.
   */
  double moveAcrossLenses(Linearization system) {
    double[] own = at.residuals().gapNoise;
    double[] turns = new double[own.length];
    SplittableRandom random = new SplittableRandom(0);
    for (Placed cell : at.program.placed()) {
      double gap = Doubles.max(cell.read(noise.gaps));
      double size = Doubles.max(cell.read(at.argument));
      if (gap > HELD_BY_OTHERS * Doubles.max(cell.read(own)) && size > gap) {
        double turn = Math.sqrt(gap / size) * Doubles.max(cell.read(at.slope));
        cell.write(Doubles.of(cell.size(), k -> turn * random.nextGaussian()), turns);
      }
    }
    return Doubles.max(turns) == 0
        ? 0
        : system.lengthOf(
            system.solve(new double[own.length], at.program.transposedTimes(turns)).variables);
  }

  private double noiseAt(Position other) {
    Linearization system = new Linearization(other, false);
    return new Noise(other, system, inherited).length(system);
  }

  /**
   * Returns the side on which a spot is past its segment's end, or within a margin of it; else 0.
   */
  private static int sideBeyond(Spot spot, double margin) {
    double below = spot.coordinate() - Segments.end(spot.curve, spot.segment, -1);
    double above = Segments.end(spot.curve, spot.segment, 1) - spot.coordinate();
    return Math.min(below, above) < margin ? (below < above ? -1 : 1) : 0;
  }

  /** Returns the position after each row has crossed on its side; empty if none has one. */
  private Optional<Position> across(ToIntBiFunction<Integer, Spot> sides) {
    Position beyond = at.copy();
    boolean crossed = false;
    for (int r = 0; r < beyond.spots.length; r++) {
      Spot spot = beyond.spots[r];
      int side = spot == null || at.program.curveOf(r) == null ? 0 : sides.applyAsInt(r, spot);
      if (spot != null && side != 0) {
        spot.cross(side);
        crossed = true;
      }
    }
    if (!crossed) {
      return Optional.empty();
    }
    beyond.update();
    return Optional.of(beyond);
  }
}
