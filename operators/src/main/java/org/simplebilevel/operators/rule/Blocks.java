package org.simplebilevel.operators.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.ConvexFunction;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** Consecutive blocks of the unknowns, each with its own function. */
final class Blocks<F extends ConvexFunction> {
  static final String SIZES =
      "the length of each block, separated by spaces; the last may be left out";

  private final List<F> functions = new ArrayList<>();
  private final int[] starts;
  private final int[] owners;
  private final Scratch[] inputs;
  private final Scratch[] outputs;

  Blocks(List<Sized<F>> parts, double[] sizes, Dimension dimension) {
    int count = Require.atLeast("the number of functions", parts.size(), 1);
    Require.that(
        sizes.length == count || sizes.length == count - 1,
        "the number of sizes",
        sizes.length,
        count + " for " + count + " functions, or one fewer");
    for (double size : sizes) {
      Require.that(
          size >= 1 && size == Math.rint(size),
          "each of sizes",
          size,
          "a whole number, at least 1");
    }
    int unknowns = dimension.size();
    double total = Arrays.stream(sizes).sum();
    boolean complete = sizes.length == count;
    Require.that(
        complete ? total == unknowns : total < unknowns,
        "the sum of sizes",
        total,
        (complete ? "" : "less than ") + "the number of unknowns, " + unknowns);
    starts = new int[count + 1];
    owners = new int[unknowns];
    for (int k = 0; k < count; k++) {
      starts[k + 1] = k < sizes.length ? starts[k] + (int) sizes[k] : unknowns;
      Arrays.fill(owners, starts[k], starts[k + 1], k);
      functions.add(parts.get(k).create(starts[k + 1] - starts[k]));
    }
    inputs = Stream.generate(Scratch::new).limit(count).toArray(Scratch[]::new);
    outputs = Stream.generate(Scratch::new).limit(count).toArray(Scratch[]::new);
  }

  List<F> functions() {
    return functions;
  }

  int count() {
    return functions.size();
  }

  /** Returns the block that a coordinate is in. */
  int owner(int coordinate) {
    return owners[coordinate];
  }

  /** Returns a coordinate's place in its block. */
  int place(int coordinate) {
    return coordinate - starts[owners[coordinate]];
  }

  /** Returns this thread's copy of a block of x. */
  double[] read(int block, double[] x) {
    double[] input = inputs[block].get(starts[block + 1] - starts[block]);
    System.arraycopy(x, starts[block], input, 0, input.length);
    return input;
  }

  /** Returns this thread's room for a block of a result. */
  double[] output(int block) {
    return outputs[block].get(starts[block + 1] - starts[block]);
  }

  /** Returns {@link #output}, filled with a block of x. */
  double[] readIntoOutput(int block, double[] x) {
    double[] output = output(block);
    System.arraycopy(x, starts[block], output, 0, output.length);
    return output;
  }

  /** Copies {@link #output} into its place in the result. */
  void write(int block, double[] result) {
    double[] output = output(block);
    System.arraycopy(output, 0, result, starts[block], output.length);
  }

  double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < count(); k++) {
      sum += functions.get(k).value(read(k, x));
    }
    return sum;
  }

  void describe(Expression x, Terms terms) {
    for (int k = 0; k < count(); k++) {
      terms.add(functions.get(k), x.range(starts[k], starts[k + 1]));
    }
  }

  double strongConvexity() {
    return functions.stream().mapToDouble(ConvexFunction::strongConvexity).min().orElseThrow();
  }
}
