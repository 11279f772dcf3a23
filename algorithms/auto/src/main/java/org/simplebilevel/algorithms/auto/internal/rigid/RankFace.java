package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.function.DoubleConsumer;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.auto.internal.shape.Rectangular;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.svd.LeadingSvd;
import org.simplebilevel.operators.internal.svd.LowRankForm;
import org.simplebilevel.operators.internal.svd.Svd;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.PiecewiseCurve;

/** The matrices near one that have its rank, for a function of singular values with a kink at 0. */
final class RankFace {
  /** A singular value that is this small beside the matrix is 0. */
  private static final double NEGLIGIBLE = 1e-11;

  final Placed cell;
  private final Rectangular shape;
  private final PiecewiseCurve curve;
  private final DoubleConsumer flops;
  private final LeadingSvd svd;
  private final LowRankForm form;
  private int rank = Integer.MAX_VALUE;

  RankFace(Placed cell, Rectangular shape, PiecewiseCurve curve, DoubleConsumer flops) {
    this.cell = cell;
    this.shape = shape;
    this.curve = curve;
    this.flops = flops;
    svd = new LeadingSvd(shape.rows(), shape.columns(), flops);
    form = new LowRankForm(shape.rows(), shape.columns());
  }

  /** Moves the cell's arguments to the nearest matrix of no higher rank than before. */
  void place(double[] arguments) {
    double[] matrix = cell.read(arguments);
    rank = svd.find(matrix, NEGLIGIBLE * Vectors.norm(matrix), rank);
    if (rank < 0) {
      throw new Unsolved(Diagnoses.unfinished("decomposition of a matrix"));
    }
    form.compose(rank, svd.values(), svd.left(), svd.right(), matrix);
    cell.write(matrix, arguments);
  }

  /** Returns the number of directions that keep the rank. */
  int freedom() {
    return rank * (shape.rows() + shape.columns() - rank);
  }

  /** Overwrites a matrix with its part along those directions. */
  void keepFree(double[] matrix) {
    form.keepTangent(rank, svd.left(), svd.right(), matrix);
    flops.accept(8.0 * rank * matrix.length);
  }

  /** Gives the cell's slopes the part that the argument prescribes. */
  void align(double[] slopes) {
    double[] sizes = Doubles.of(rank, k -> Segments.slopeAt(curve, svd.values()[k]));
    double[] aligned = new double[cell.size()];
    form.compose(rank, sizes, svd.left(), svd.right(), aligned);
    Doubles.add(1, heldPart(slopes), aligned);
    cell.write(aligned, slopes);
  }

  /** Returns by how much the other part may change, in norm, and stay a slope. */
  double margin(double[] slopes) {
    Svd all = new Svd(shape.rows(), shape.columns(), Svd.Wanted.NONE);
    flops.accept(4.0 * cell.size() * all.values().length);
    return all.decompose(heldPart(slopes)) ? Kinks.reachAtZero(curve) - all.values()[0] : 0;
  }

  private double[] heldPart(double[] slopes) {
    double[] held = cell.read(slopes);
    double[] free = held.clone();
    keepFree(free);
    Doubles.add(-1, free, held);
    return held;
  }
}
