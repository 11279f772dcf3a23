package org.simplebilevel.algorithms.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.rigid.Kinks;
import org.simplebilevel.algorithms.auto.internal.shape.Rectangular;
import org.simplebilevel.algorithms.auto.internal.shape.Spectral;
import org.simplebilevel.operators.internal.svd.LeadingSvd;
import org.simplebilevel.operators.internal.svd.LowRankForm;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * The proxes of the terms of one block of rows. It serves one run, and learns from call to call.
 */
final class Proxes {
  private final @Nullable Curve[] curves;
  private final boolean anyCurve;

  /** The first row of each norm, and the row after its last. */
  private final int[] normRows;

  private final PiecewiseCurve[] normCurves;
  private final List<Other> others = new ArrayList<>();

  private interface CellProx {
    void apply(double[] v, double step, double[] result);
  }

  /** A cell that is no function of a norm, with room for its rows. */
  private static final class Other {
    final Placed cell;
    final CellProx prox;
    final double[] input;
    final double[] output;

    Other(Placed cell, CellProx prox) {
      this.cell = cell;
      this.prox = prox;
      input = new double[cell.size()];
      output = new double[cell.size()];
    }
  }

  Proxes(Block block, DoubleConsumer flops) {
    curves = block.curves;
    normRows = new int[2 * block.cells.size()];
    List<PiecewiseCurve> ofNorms = new ArrayList<>();
    int inCells = 0;
    for (Placed cell : block.cells) {
      inCells += cell.size();
      PiecewiseCurve curve = cell.curveOfNorm().orElse(null);
      if (curve == null) {
        others.add(new Other(cell, of(cell, flops)));
      } else {
        normRows[2 * ofNorms.size()] = cell.start();
        normRows[2 * ofNorms.size() + 1] = cell.end();
        ofNorms.add(curve);
      }
    }
    normCurves = ofNorms.toArray(new PiecewiseCurve[0]);
    anyCurve = inCells < curves.length;
  }

  private static CellProx of(Placed cell, DoubleConsumer flops) {
    if (cell.shape() instanceof Spectral shape
        && shape.geometry() instanceof Rectangular matrix
        && Kinks.reachAtZero(shape.curve()) > 0) {
      return shrinking(matrix, shape.curve(), flops);
    }
    return (v, step, result) -> {
      flops.accept(cell.proxCost());
      cell.prox(v, step, result);
    };
  }

  /** A kink at 0 removes all small singular values, so only the leading ones are sought. */
  private static CellProx shrinking(Rectangular shape, PiecewiseCurve curve, DoubleConsumer flops) {
    LeadingSvd svd = new LeadingSvd(shape.rows(), shape.columns(), flops);
    LowRankForm form = new LowRankForm(shape.rows(), shape.columns());
    double reach = Kinks.reachAtZero(curve);
    return (v, step, result) -> {
      int rank = svd.find(v, step * reach, Integer.MAX_VALUE);
      if (rank < 0) {
        Arrays.fill(result, Double.NaN);
        return;
      }
      double[] values = svd.values();
      for (int k = 0; k < rank; k++) {
        values[k] = curve.prox(values[k], step);
      }
      form.compose(rank, values, svd.left(), svd.right(), result);
    };
  }

  /** Writes the prox at v, with a step for each row. The rows of a cell share theirs. */
  void apply(double[] v, double[] steps, double[] result) {
    for (int r = 0; anyCurve && r < curves.length; r++) {
      Curve curve = curves[r];
      if (curve != null) {
        result[r] = curve.prox(v[r], steps[r]);
      }
    }
    for (int k = 0; k < normCurves.length; k++) {
      shorten(k, v, steps, result);
    }
    for (Other other : others) {
      System.arraycopy(v, other.cell.start(), other.input, 0, other.input.length);
      other.prox.apply(other.input, steps[other.cell.start()], other.output);
      other.cell.write(other.output, result);
    }
  }

  private void shorten(int norm, double[] v, double[] steps, double[] result) {
    int from = normRows[2 * norm];
    int to = normRows[2 * norm + 1];
    double length = Kinks.length(v, from, to);
    double shorter = normCurves[norm].prox(length, steps[from]);
    double factor = shorter == 0 ? 0 : shorter / length;
    for (int r = from; r < to; r++) {
      result[r] = factor * v[r];
    }
  }
}
