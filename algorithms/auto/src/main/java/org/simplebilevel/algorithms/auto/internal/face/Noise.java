package org.simplebilevel.algorithms.auto.internal.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.model.Tilt;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * What rounding in the data can move on a face: the typical response of its equations to random
 * errors in the last bit of each term.
 */
public final class Noise {
  /** A change of the errors by this share is far less than that between two draws. */
  private static final double ALIKE = 0.05;

  /** The response of the variables to each probe. */
  public final List<double[]> moves = new ArrayList<>();

  public final double[] variables;

  /** Along the directions of the spots. */
  public final double[] arguments;

  /** Likewise. */
  public final double[] slopes;

  /** The rounding in the residuals that the equations cannot remove. */
  public final double[] gradient;

  public final double[] gaps;

  /** The rounding in the slope along flat directions, in the equilibrated columns. */
  public final double alongFlats;

  private final Linearization probed;
  private final Residuals origin;

  /**
   * Probes a face.
   *
   * @param inherited the responses of the level before, which move what this one holds fixed
   */
  public Noise(Position at, Linearization system, List<double[]> inherited) {
    Program program = at.program;
    Residuals own = at.residuals();
    probed = system;
    origin = own;
    List<Step> steps = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(program.depth().orElse(0));
    int count = system.isIterative() ? Thresholds.COSTLY_PROBES : Thresholds.PROBES;
    for (int probe = 0; probe < count; probe++) {
      double[] errors = drawn(own.gapNoise, random);
      if (!inherited.isEmpty()) {
        Doubles.add(1, shiftOfFixedRows(program, inherited.get(probe % inherited.size())), errors);
      }
      Step step = system.solve(errors, drawn(own.gradientNoise, random));
      moves.add(step.variables);
      steps.add(step);
    }
    variables = typical(moves.stream());
    arguments = typical(steps.stream().map(step -> at.alongSpots(step.arguments)));
    slopes = typical(steps.stream().map(step -> at.alongSpots(step.slopes)));
    gradient = typical(steps.stream().map(step -> step.gradientLeft));
    gaps = typical(steps.stream().map(step -> step.gapsLeft));
    if (!program.heritage().tilts().isEmpty()) {
      Doubles.add(1, typical(Stream.generate(() -> leak(at, system, random)).limit(count)), slopes);
    }
    alongFlats = Doubles.max(Doubles.times(program.columnScales(), gradient));
    if (system.isIterative()) {
      raiseToTypical(arguments, program.rowScales(), 1);
      raiseToTypical(slopes, program.rowScales(), -1);
      raiseToTypical(gaps, program.rowScales(), 1);
      raiseToTypical(gradient, program.columnScales(), 1);
    }
    Doubles.add(1, own.gradientNoise, gradient);
    Doubles.add(1, own.gapNoise, gaps);
    for (int r = 0; r < slopes.length; r++) {
      Spot spot = at.spots[r];
      slopes[r] += Doubles.EPSILON * Math.abs(spot == null ? at.slope[r] : spot.slope);
      arguments[r] = Math.max(arguments[r], own.gapNoise[r]);
    }
    for (Placed cell : program.placed()) {
      double turning = Thresholds.TURNING * Doubles.max(cell.read(at.slope));
      IntStream.range(cell.start(), cell.end())
          .filter(r -> at.spots[r] != null)
          .forEach(r -> slopes[r] += turning);
    }
  }

  /**
   * A tilt passes a share of one row's slope to the others of its cell. Returns the slopes that
   * make up for a random one; they would otherwise pass for pressure on a bound that is in fact
   * tied.
   */
  private static double[] leak(Position at, Linearization system, SplittableRandom random) {
    double[] passed = Tilt.passedOn(at.program.heritage().tilts(), at.slope, random);
    Step step = system.solve(new double[passed.length], at.program.transposedTimes(passed));
    return at.alongSpots(step.slopes);
  }

  /** Returns whether new probes of piecewise rows would put nearly the same errors to a system. */
  @SuppressWarnings("ReferenceEquality") // A factorization has no other identity.
  public boolean stillFits(Position at, Linearization system) {
    return system == probed
        && at.isPiecewise()
        && areAlike(origin.gapNoise, at.residuals().gapNoise)
        && areAlike(origin.gradientNoise, at.residuals().gradientNoise);
  }

  private static boolean areAlike(double[] before, double[] now) {
    for (int i = 0; i < now.length; i++) {
      if (!(Math.abs(now[i] - before[i]) <= ALIKE * before[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns how a move at the level before shifts the rows that this level holds at one value. */
  public static double[] shiftOfFixedRows(Program program, double[] move) {
    double[] shift = program.times(Arrays.copyOf(move, program.variables()));
    return Doubles.of(
        shift.length,
        r ->
            r < program.heritage().rows()
                    && program.curveOf(r) instanceof PiecewiseCurve curve
                    && curve.pieces() == 0
                ? shift[r]
                : 0);
  }

  private static double[] drawn(double[] sizes, SplittableRandom random) {
    double[] errors = new double[sizes.length];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = sizes[i] * random.nextGaussian();
    }
    return errors;
  }

  /** Returns each entry's root mean square over some samples. */
  private static double[] typical(Stream<double[]> stream) {
    List<double[]> samples = stream.toList();
    double[] largest = new double[samples.get(0).length];
    samples.forEach(sample -> raiseToSizes(sample, largest));
    double[] squares = new double[largest.length];
    samples.forEach(sample -> addSquaredShares(sample, largest, squares));
    double count = samples.size();
    for (int i = 0; i < squares.length; i++) {
      largest[i] *= Math.sqrt(squares[i] / count);
    }
    return largest;
  }

  private static void raiseToSizes(double[] sample, double[] largest) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], Math.abs(sample[i]));
    }
  }

  /** The squares of the entries themselves may leave the range. */
  private static void addSquaredShares(double[] sample, double[] largest, double[] squares) {
    for (int i = 0; i < squares.length; i++) {
      double share = sample[i] / Math.max(largest[i], Double.MIN_NORMAL);
      squares[i] += share * share;
    }
  }

  private static void raiseToTypical(double[] noise, double[] scales, int power) {
    double[] scaled =
        Doubles.of(noise.length, i -> power > 0 ? noise[i] * scales[i] : noise[i] / scales[i]);
    double[] sorted = DoubleStream.of(scaled).filter(value -> value > 0).sorted().toArray();
    double typical = sorted.length == 0 ? 0 : sorted[sorted.length * 9 / 10];
    Arrays.setAll(
        noise, i -> Math.max(noise[i], power > 0 ? typical / scales[i] : typical * scales[i]));
  }

  /** Returns the typical length of the moves, in the unknowns. */
  public double length(Linearization system) {
    double[] lengths = moves.stream().mapToDouble(system::lengthOf).toArray();
    return Vectors.norm(lengths) / Math.sqrt(lengths.length);
  }

  /** Returns the tilts that the level has inherited, and those of its own cells' faces. */
  public List<Tilt> tilts(Position at) {
    List<Tilt> tilts = new ArrayList<>(at.program.heritage().tilts());
    for (int c = 0; c < at.tangents.length; c++) {
      Placed cell = at.program.placed().get(c);
      double angle = at.tangents[c].tilt(cell.read(slopes));
      if (angle != 0) {
        tilts.add(new Tilt(cell, angle));
      }
    }
    return tilts;
  }

  /** Returns the noise of a spot's coordinate along its segment. */
  public double along(int row, Spot spot) {
    return spot.isPinned() ? slopes[row] : arguments[row];
  }

  /** Returns whether all residuals are rounding. */
  public boolean covers(Residuals residuals, double margin) {
    return IntStream.range(0, gaps.length)
            .allMatch(r -> Math.abs(residuals.gaps[r]) <= margin * gaps[r])
        && IntStream.range(0, gradient.length)
            .allMatch(j -> Math.abs(residuals.gradient[j]) <= margin * gradient[j]);
  }
}
