package org.simplebilevel.spi.ability;

import org.simplebilevel.spi.LinearOperator;

/** A smooth function of the form {@code sum_i loss_i((Ax)_i)}. */
public interface LossOfProduct {
  /** Returns A. */
  LinearOperator operator();

  /** Returns the loss of each row. */
  RowLoss rowLoss();
}
