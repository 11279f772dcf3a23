package org.simplebilevel.algorithms.splitting;

import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Program;

/** Terms of the variables themselves, whose prox moves the point. */
final class OwnBlock {
  private final int first;
  private final int[] columns;
  private final double[] entries;
  private final double[] offsets;
  private final Proxes proxes;
  private final double[] steps;
  private final double[] input;
  private final double[] arguments;

  OwnBlock(Program level, Block block, int first) {
    this.first = first;
    columns = new int[block.rows()];
    entries = new double[block.rows()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = level.soleColumn(first + i);
      entries[i] = level.soleEntry(first + i);
    }
    offsets = block.offsets;
    proxes = new Proxes(block, level::spend);
    steps = new double[columns.length];
    input = new double[columns.length];
    arguments = new double[columns.length];
  }

  /** Takes the step of each variable. */
  void setSteps(double[] ofVariables) {
    for (int i = 0; i < steps.length; i++) {
      steps[i] = ofVariables[columns[i]] * entries[i] * entries[i];
    }
  }

  void prox(double[] x) {
    for (int i = 0; i < input.length; i++) {
      input[i] = entries[i] * x[columns[i]] + offsets[i];
    }
    proxes.apply(input, steps, arguments);
    for (int i = 0; i < input.length; i++) {
      x[columns[i]] = (arguments[i] - offsets[i]) / entries[i];
    }
  }

  /** Writes the arguments and slopes of the last prox into vectors over all rows. */
  void report(double[] allArguments, double[] allSlopes) {
    for (int i = 0; i < input.length; i++) {
      allArguments[first + i] = arguments[i];
      allSlopes[first + i] = (input[i] - arguments[i]) / steps[i];
    }
  }
}
