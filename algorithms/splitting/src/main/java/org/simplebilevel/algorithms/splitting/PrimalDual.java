package org.simplebilevel.algorithms.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.rigid.OwnTerms;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.operators.internal.Doubles;

/**
 * Chambolle and Pock's steps, reflected and anchored as Halpern's, with restarts. A step takes one
 * product each way and no factorization. The steps of the point and of each block's slopes follow
 * how far these have moved between restarts.
 */
final class PrimalDual {
  private static final int STEPS_IN_BATCH = 5;

  /** A restart is due when the steps have shrunk by this factor. */
  private static final double ENOUGH = 0.2;

  /** Or when this share of all steps has gone by without one. */
  private static final double LONGEST_SHARE = 0.36;

  /** The steps' share of the longest stable ones. It falls by {@link #CAUTION} if they are not. */
  private static final double FIRST_LENGTH = 0.9;

  private static final double CAUTION = 0.8;

  /** A shorter step, as a share of the point, is too near rounding to show that. */
  private static final double RELIABLE = 1e-12;

  /** One restart believes the root of what it has seen, and no ratio beyond this. */
  private static final double WIDEST_RATIO = 20;

  /** No block's slopes get a smaller share of the step than this, beside the largest. */
  private static final double LEAST_SHARE = 0.1;

  private final Program level;
  private final double[] columnScales;
  private final List<OwnBlock> ownBlocks = new ArrayList<>();
  private final List<DualBlock> dualBlocks = new ArrayList<>();
  private final Sequence point;

  /** B'y over the dual blocks. */
  private final Sequence gradient;

  private final double[] steps;
  private final double[] weights;
  private final double[] ahead;

  /** How far the point and the slopes of each block are thought to be from a solution. */
  private final double pointScale;

  private final double[] slopeScales;
  private double length = FIRST_LENGTH;
  private double pointStep;
  private final double[] slopeSteps;
  private long count;
  private int sinceRestart;
  private double firstStride;
  private double stride;
  private boolean unstable;
  private double error = Double.POSITIVE_INFINITY;

  PrimalDual(Program level, OwnTerms own, double[] start) {
    this.level = level;
    columnScales = own.columnScales();
    int first = 0;
    for (Block block : level.parts()) {
      if (block.rows() > 0 && own.contains(first)) {
        ownBlocks.add(new OwnBlock(level, block, first));
      } else if (block.rows() > 0) {
        dualBlocks.add(new DualBlock(level, block, first, columnScales));
      }
      first += block.rows();
    }
    point = new Sequence(start);
    gradient = new Sequence(new double[start.length]);
    steps = new double[start.length];
    weights = new double[start.length];
    ahead = new double[start.length];
    pointScale = Magnitudes.ofPoint(level, start);
    slopeScales = Doubles.filled(dualBlocks.size(), Magnitudes.ofSlopes(level, pointScale));
    slopeSteps = new double[slopeScales.length];
    setSteps();
  }

  /** These steps make the distance to a solution least, in the norm in which it falls. */
  private void setSteps() {
    double sum = 0;
    for (int b = 0; b < slopeScales.length; b++) {
      sum += slopeScales[b] * dualBlocks.get(b).norm;
    }
    pointStep = sum > 0 ? length * pointScale / sum : pointScale;
    for (int b = 0; b < slopeScales.length; b++) {
      slopeSteps[b] = length * slopeScales[b] / dualBlocks.get(b).norm / pointScale;
      dualBlocks.get(b).setStep(slopeSteps[b]);
    }
    for (int j = 0; j < steps.length; j++) {
      steps[j] = pointStep * columnScales[j] * columnScales[j];
      weights[j] = 1 / steps[j];
    }
    ownBlocks.forEach(block -> block.setSteps(steps));
  }

  /** Takes a few steps. */
  void advance() {
    if (count > 0) {
      restartOrMove();
    }
    for (int k = 0; k < STEPS_IN_BATCH; k++) {
      if (k > 0) {
        move();
      }
      step();
      if (sinceRestart == 1) {
        firstStride = measure();
      }
    }
    stride = measure();
  }

  private void step() {
    double[] x = point.now;
    double[] next = point.next;
    double[] g = gradient.now;
    for (int j = 0; j < x.length; j++) {
      next[j] = x[j] - steps[j] * g[j];
    }
    for (OwnBlock block : ownBlocks) {
      block.prox(next);
    }
    for (int j = 0; j < x.length; j++) {
      ahead[j] = 2 * next[j] - x[j];
    }
    Arrays.fill(gradient.next, 0);
    for (DualBlock block : dualBlocks) {
      block.ascend(ahead, gradient.next);
    }
    level.spend(20.0 * x.length);
    count++;
    sinceRestart++;
  }

  /** Returns the length of the last step, in the norm in which the steps shrink. */
  private double measure() {
    double squares = point.stride(weights);
    double size = point.size(weights);
    for (DualBlock block : dualBlocks) {
      squares += block.slopes.stride(block.steps);
      size += block.slopes.size(block.steps);
    }
    error = squares == 0 ? 0 : Math.sqrt(squares / size);
    double coupled = squares - 2 * point.overlap(gradient);
    // That is no norm if the blocks' norms were underrated.
    unstable |= coupled < 0 && error > RELIABLE;
    return Math.sqrt(Math.max(0, coupled));
  }

  private void move() {
    double pull = 1.0 / (sinceRestart + 1);
    point.advance(pull);
    gradient.advance(pull);
    for (DualBlock block : dualBlocks) {
      block.slopes.advance(pull);
    }
  }

  private void restartOrMove() {
    if (!unstable && stride > ENOUGH * firstStride && sinceRestart < LONGEST_SHARE * count) {
      move();
      return;
    }
    length *= unstable ? CAUTION : 1;
    unstable = false;
    rescale();
    point.restart();
    gradient.restart();
    dualBlocks.forEach(block -> block.slopes.restart());
    sinceRestart = 0;
    setSteps();
  }

  private void rescale() {
    double moved = Math.sqrt(point.way(weights) * pointStep) / pointScale;
    double most = 0;
    for (int b = 0; b < slopeScales.length; b++) {
      DualBlock block = dualBlocks.get(b);
      double ratio =
          Math.sqrt(block.slopes.way(block.steps) * slopeSteps[b]) / slopeScales[b] / moved;
      slopeScales[b] *=
          ratio >= 0 ? Math.sqrt(Math.max(1 / WIDEST_RATIO, Math.min(WIDEST_RATIO, ratio))) : 1;
      most = Math.max(most, slopeScales[b] * block.norm);
    }
    for (int b = 0; b < slopeScales.length; b++) {
      slopeScales[b] = Math.max(slopeScales[b], LEAST_SHARE * most / dualBlocks.get(b).norm);
    }
  }

  /** Returns the last step as a share of the point and the slopes. */
  double error() {
    return error;
  }

  long count() {
    return count;
  }

  double[] point() {
    return point.next;
  }

  /** Returns the point, with the arguments and slopes that the last proxes have found. */
  Proposal proposal() {
    double[] arguments = new double[level.rows()];
    double[] slopes = new double[level.rows()];
    ownBlocks.forEach(block -> block.report(arguments, slopes));
    dualBlocks.forEach(block -> block.report(arguments, slopes));
    return Proposal.of(point.next, slopes).withArguments(arguments);
  }
}
