package org.simplebilevel.operators.linear;

import java.util.function.Function;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.VectorModule;
import org.simplebilevel.spi.DenseMatrix;

/** The products of a dense matrix with vector code: which rows go together, and in what order. */
final class DenseRows extends RowProducts {
  /** Less than this takes no longer than handing it to another core. */
  private static final int LEAST_ENTRIES_A_THREAD = 80_000;

  /** With so large a matrix any solve outlasts the warm-up, which then starts during the set-up. */
  private static final int LEAST_WARMED_AT_ONCE = 2_000_000;

  private static final long EXPECTED_PASSES = 100;

  private final DenseMatrix matrix;
  private final Band band;
  private final boolean banded;
  private final GroupHeight height;
  private final Function<GroupHeight, Tuning> tunings;

  /** Rows this far apart start at the same place in a cache line. It is a power of two. */
  private final int period;

  DenseRows(DenseMatrix matrix, Band band, int threads) {
    this(matrix, band, threads, TimedTuning::new);
  }

  DenseRows(DenseMatrix matrix, Band band, int threads, Function<GroupHeight, Tuning> tunings) {
    super(
        matrix,
        split(
            matrix,
            i -> band.entriesInRow(i, matrix.columns()),
            LEAST_ENTRIES_A_THREAD,
            threads,
            GroupHeight.EIGHT.rows()));
    this.matrix = matrix;
    this.band = band;
    this.banded = band.lower() < matrix.rows();
    this.height = GroupHeight.forColumns(matrix.columns());
    this.tunings = tunings;
    if (matrix.values().length >= LEAST_WARMED_AT_ONCE) {
      height.loopsFor(EXPECTED_PASSES * matrix.values().length);
    }
    this.period = Processor.LANES / Integer.lowestOneBit(matrix.columns() | Processor.LANES);
  }

  @Override
  public String kernel() {
    return VectorModule.kernel(banded ? ", banded" : "");
  }

  @Override
  Sweep newSweep() {
    RowGroups groups = new RowGroups(matrix, band, height, tunings.apply(height));
    return (pass, from, to, sum) -> {
      groups.begin(pass, from, (to - from) * band.entriesInRow(from, columns()));
      double loss = everyRow(groups, pass, from, to);
      if (pass.addsRows()) {
        groups.copySum(sum);
      }
      return loss;
    };
  }

  private double everyRow(RowGroups groups, Pass pass, int from, int to) {
    int rows = height.rows();
    // Rows far apart make unbroken streams for the prefetcher. In a band, near rows share columns.
    int gap = banded ? 0 : ((to - from) / rows) & -period;
    // The rows left over come first, because the matrix's first row cannot be aligned in any case.
    int first = to - gap * rows;
    return groups.handleNeighbours(pass, from, first, rows, rows())
        + groups.handleInterleaved(pass, first, gap);
  }
}
