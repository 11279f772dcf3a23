package org.simplebilevel.problems.files.internal.service;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.matrix.Matrices;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.source.Location;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.Table;

/**
 * A and b from two locations, whose rows must agree.
 *
 * @param matrix the location of A
 * @param rhs the location of b
 * @param options what the user states, mostly about A
 */
record MatrixAndRhs(String matrix, String rhs, ReadOptions options) {
  ReadOptions forMatrix() {
    return options.withColumns(Optional.empty(), options.ignored());
  }

  /** Lines and separators are A's own, unless b is a column of the same table. */
  ReadOptions forRhs() {
    if (matrix.equals(rhs)) {
      return options.withIgnored(List.of()).withFeatures(List.of()).withDummies(List.of());
    }
    ReadOptions shared =
        ReadOptions.none()
            .withColumns(options.target(), List.of())
            .withMissing(options.missing())
            .withDropMissing(options.dropsMissing());
    return options.decimal().map(mark -> shared.withDecimal(mark.toString())).orElse(shared);
  }

  /** Once A is stated to have a header, a whole number too many on top of b is its header. */
  Contents withoutSurplusHeader(Contents b, int rows) {
    double[] values = Matrices.vectorOf(b);
    if (options.header().orElse(0) == 0 || !mayStartWithHeader(b, values, rows)) {
      return b;
    }
    Matrix rest = new DenseMatrix(rows, 1, Arrays.copyOfRange(values, 1, values.length));
    return b.withTable(new Table(rest, List.of()))
        .withWarnings(
            List.of(
                "it has one entry more than "
                    + matrix
                    + " has rows, so the first, "
                    + (long) values[0]
                    + ", is taken as its header"));
  }

  /** Returns A with b as its targets. */
  Contents join(Contents a, Contents b) {
    Matrix numbers = a.table().matrix();
    double[] values = Matrices.vectorOf(b);
    if (matrix.equals(rhs)
        && options.target().isEmpty()
        && a.member().isPresent()
        && a.member().equals(b.member())
        && Location.parse(matrix).member().isEmpty()) {
      throw new InputException(
          matrix
              + ": "
              + Messages.quote(a.member().get())
              + " would be both A and b; save A as a matrix of numbers, or end both paths in :NAME");
    }
    if (numbers.rows() != values.length) {
      String mend = numbers.columns() == values.length ? ", or transpose the matrix" : "";
      if (mayStartWithHeader(b, values, numbers.rows())) {
        mend += "; if both files start with a header, give its line with --header";
      }
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %d rows, but %s has %d entries; give one entry for each row%s",
              matrix,
              numbers.rows(),
              rhs,
              values.length,
              mend));
    }
    return a.withTargets(values)
        .withWarnings(
            NameOrder.isShuffle(a.rowNames(), b.rowNames())
                ? List.of(
                    rhs
                        + " has the same row names in another order, but rows are paired by"
                        + " position; sort both files alike")
                : List.of());
  }

  private static boolean mayStartWithHeader(Contents b, double[] values, int rows) {
    return values.length == rows + 1
        && values[0] == Math.rint(values[0])
        && b.optionsApplied()
        && b.targets().isEmpty()
        && b.table().matrix().columns() == 1
        && b.table().columnNames().isEmpty();
  }
}
