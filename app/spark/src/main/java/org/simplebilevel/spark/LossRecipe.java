package org.simplebilevel.spark;

import java.io.Serializable;

/**
 * What an executor needs to build the loss of a block.
 *
 * @param id tells this loss from others over the same rows
 */
record LossRecipe(String id, ShippedEngine engine, String spec, Meaning meaning, boolean intercept)
    implements Serializable {
  int columns() {
    return meaning.columns() + (intercept ? 1 : 0);
  }
}
