package org.simplebilevel.spark;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;

/** Builds the loss of each row from a spec and from some of the targets. */
final class RowLosses {
  private static final double[] PROBES = {-1.75, 0, 0.6};

  private final Engine engine;
  private final String spec;
  private final int columns;
  private final double[] landmarks;

  RowLosses(Engine engine, LossRecipe recipe) {
    this.engine = engine;
    this.spec = recipe.spec();
    this.columns = recipe.columns();
    this.landmarks = recipe.meaning().landmarks();
  }

  /**
   * Returns the losses of rows with these targets. The landmarks follow as rows that are never
   * evaluated, so that a block which holds one class only still knows which class that is.
   */
  RowLoss of(double[] targets) {
    return rowsOf(build(join(targets, landmarks)));
  }

  /**
   * Builds the loss on the first targets, and checks that it can be evaluated block by block.
   *
   * @throws InputException if the loss refuses the targets, or a row's loss depends on other rows
   */
  SmoothFunction probe(double[] first) {
    build(join(first, Arrays.copyOf(landmarks, 2)));
    SmoothFunction loss;
    try {
      loss = build(join(first, landmarks));
    } catch (InputException e) {
      // A landmark is to blame, and the row that it has here is not the one that it came from.
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst(",? in row \\d+,?", ""), e);
    }
    RowLoss together = of(join(first, first));
    for (int row : new int[] {0, first.length / 2, first.length - 1}) {
      RowLoss alone = of(new double[] {first[row]});
      for (double z : PROBES) {
        if (Double.compare(alone.value(0, z), together.value(row, z)) != 0) {
          throw refusal(spec, "the loss of a row depends on the other rows, as in a mean");
        }
      }
    }
    return loss;
  }

  private SmoothFunction build(double[] targets) {
    LinearOperator absent = new Absent(targets.length, columns, spec);
    SmoothFunction loss =
        engine.build(
            SmoothFunction.class,
            spec,
            Context.empty().withObservations(new Observations(absent, targets)));
    if (loss.ability(LossOfProduct.class)
        .filter(rowwise -> rowwise.operator().equals(absent))
        .isEmpty()) {
      throw refusal(
          spec, "it does not declare itself a sum over the rows of A (the ability LossOfProduct)");
    }
    return loss;
  }

  private static RowLoss rowsOf(SmoothFunction loss) {
    return loss.ability(LossOfProduct.class).orElseThrow().rowLoss();
  }

  private static InputException refusal(String spec, String why) {
    return new InputException(
        "the loss "
            + spec
            + " cannot be spread over Spark: "
            + why
            + "; use a loss such as least-squares, logistic or huber, or solve without Spark");
  }

  private static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** Stands in for A, of which the loss of a row must know nothing. */
  private record Absent(int rows, int columns, String spec) implements LinearOperator {
    @Override
    public void apply(double[] x, double[] result) {
      throw refusal(spec, "it reads A while it is built");
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      apply(y, result);
    }

    /** Varies with the rows, so that the probe notices a loss that is scaled by it. */
    @Override
    public OptionalDouble norm() {
      return OptionalDouble.of(rows);
    }
  }
}
