package org.simplebilevel.algorithms.splitting;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.operators.internal.BothProducts;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.FusedGradient;

/** Terms of products, whose slopes a primal-dual method moves. */
final class DualBlock {
  private static final int POWER_STEPS = 8;

  /** The slopes y. */
  final Sequence slopes;

  /** An estimate of the norm of the equilibrated block. */
  final double norm;

  private final int first;
  private final Block block;
  private final double[] scales;
  private final Proxes proxes;
  private final DoubleConsumer flops;
  private final double cost;

  /** Whether one pass over the entries can take both products, with the curves between them. */
  private final boolean fused;

  /** The steps of the proxes, which are the inverses of those of the slopes. */
  final double[] steps;

  private final double[] input;
  private final double[] arguments;
  private final double[] narrow;
  private final double[] share;

  DualBlock(Program level, Block block, int first, double[] columnScales) {
    this.first = first;
    this.block = block;
    int rows = block.rows();
    scales = Arrays.copyOfRange(level.rowScales(), first, first + rows);
    flops = level::spend;
    proxes = new Proxes(block, flops);
    cost = 4 * Operators.entries(block.map) + 30.0 * rows;
    fused = block.cells.isEmpty() && block.map.ability(FusedGradient.class).isPresent();
    slopes = new Sequence(new double[rows]);
    steps = new double[rows];
    input = new double[rows];
    arguments = new double[rows];
    narrow = new double[block.map.columns()];
    share = new double[narrow.length];
    norm = estimateNorm(columnScales);
  }

  private double estimateNorm(double[] columnScales) {
    SplittableRandom random = new SplittableRandom(0);
    double[] v = new double[narrow.length];
    for (int j = 0; j < v.length; j++) {
      v[j] = random.nextDouble() - 0.4;
    }
    double square = Vectors.norm(v);
    for (int step = 0; step < POWER_STEPS && square > 0; step++) {
      double[] unit = Doubles.times(columnScales, Doubles.times(1 / square, v));
      BothProducts.of(block.map, unit, (i, z) -> scales[i] * (scales[i] * z), input, share);
      flops.accept(cost);
      v = Doubles.times(columnScales, share);
      square = Vectors.norm(v);
    }
    return square > 0 ? Math.sqrt(square) : 1;
  }

  /** Takes the step of the equilibrated slopes. */
  void setStep(double step) {
    for (int i = 0; i < steps.length; i++) {
      steps[i] = 1 / step / scales[i] / scales[i];
    }
  }

  /** Finds the next slopes from a point, and adds their B'y to a sum. */
  void ascend(double[] x, double[] gradient) {
    System.arraycopy(x, 0, narrow, 0, narrow.length);
    double[] now = slopes.now;
    double[] next = slopes.next;
    double[] offsets = block.offsets;
    if (fused) {
      BothProducts.of(block.map, narrow, this::slopeAfter, input, share);
    } else {
      block.map.apply(narrow, input);
    }
    for (int i = 0; i < input.length; i++) {
      input[i] = input[i] + offsets[i] + steps[i] * now[i];
    }
    proxes.apply(input, steps, arguments);
    for (int i = 0; i < input.length; i++) {
      next[i] = (input[i] - arguments[i]) / steps[i];
    }
    if (!fused) {
      block.map.applyTransposed(next, share);
    }
    for (int j = 0; j < share.length; j++) {
      gradient[j] += share[j];
    }
    flops.accept(cost);
  }

  private double slopeAfter(int i, double product) {
    double v = product + block.offsets[i] + steps[i] * slopes.now[i];
    return (v - Objects.requireNonNull(block.curves[i]).prox(v, steps[i])) / steps[i];
  }

  /** Writes the arguments and slopes of the last step into vectors over all rows. */
  void report(double[] allArguments, double[] allSlopes) {
    System.arraycopy(arguments, 0, allArguments, first, arguments.length);
    System.arraycopy(slopes.next, 0, allSlopes, first, arguments.length);
  }
}
