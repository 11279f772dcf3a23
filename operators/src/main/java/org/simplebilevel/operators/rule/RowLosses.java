package org.simplebilevel.operators.rule;

import java.util.Optional;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;

/** Keeps the form "a loss of Ax" through the rules. */
final class RowLosses {
  private RowLosses() {}

  /** Returns the form of {@code factor f(x)}. */
  static LossOfProduct scaled(LossOfProduct f, double factor) {
    Optional<ClippedSquares> squares = f.rowLoss().ability(ClippedSquares.class);
    if (squares.isEmpty()) {
      return new Form(f.operator(), new General(f.rowLoss(), factor, Values.of(0)));
    }
    // Clipped squares have curvature 1, so the factor has to move into A and b.
    double root = Math.sqrt(factor);
    return new Form(
        new ScaledOperator(f.operator(), root), new Squares(squares.get(), root, Values.of(0)));
  }

  /** Returns the form of {@code f(x - shift)}. */
  static LossOfProduct translated(LossOfProduct f, double[] shift) {
    double[] product = new double[f.operator().rows()];
    f.operator().apply(shift, product);
    Values offsets = Values.of(product);
    return new Form(
        f.operator(),
        f.rowLoss()
            .ability(ClippedSquares.class)
            .<RowLoss>map(squares -> new Squares(squares, 1, offsets))
            .orElseGet(() -> new General(f.rowLoss(), 1, offsets)));
  }

  /** Returns the form of {@code f(Bx)}. */
  static LossOfProduct composed(LossOfProduct f, LinearOperator inner) {
    return new Form(new Chain(f.operator(), inner, new Scratch()), f.rowLoss());
  }

  private record Form(LinearOperator operator, RowLoss rowLoss) implements LossOfProduct {}

  /** {@code factor loss(z - offset)}. */
  private record General(RowLoss loss, double factor, Values offsets) implements RowLoss {
    @Override
    public double value(int row, double z) {
      return factor * loss.value(row, z - offsets.at(row));
    }

    @Override
    public double slope(int row, double z) {
      return factor * loss.slope(row, z - offsets.at(row));
    }

    @Override
    public double curvature(int row, double z) {
      return factor * loss.curvature(row, z - offsets.at(row));
    }

    @Override
    public double maxCurvature() {
      return factor * loss.maxCurvature();
    }

    @Override
    public boolean isStrictlyConvex() {
      return loss.isStrictlyConvex();
    }

    @Override
    public int fallingDirection(int row) {
      return loss.fallingDirection(row);
    }
  }

  /** {@code unit² loss((z - offset)/unit)}. */
  private record Squares(ClippedSquares loss, double unit, Values offsets)
      implements ClippedSquares {
    @Override
    public double target(int row) {
      return unit * loss.target(row) + offsets.at(row);
    }

    @Override
    public double minSlope(int row) {
      return unit * loss.minSlope(row);
    }

    @Override
    public double maxSlope(int row) {
      return unit * loss.maxSlope(row);
    }

    @Override
    public boolean isStrictlyConvex() {
      return loss.isStrictlyConvex();
    }
  }

  private record Chain(LinearOperator outer, LinearOperator inner, Scratch between)
      implements LinearOperator {
    @Override
    public int rows() {
      return outer.rows();
    }

    @Override
    public int columns() {
      return inner.columns();
    }

    @Override
    public void apply(double[] x, double[] result) {
      double[] middle = between.get(inner.rows());
      inner.apply(x, middle);
      outer.apply(middle, result);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      double[] middle = between.get(inner.rows());
      outer.applyTransposed(y, middle);
      inner.applyTransposed(middle, result);
    }
  }
}
