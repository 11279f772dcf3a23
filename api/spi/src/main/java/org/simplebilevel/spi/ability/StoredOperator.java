package org.simplebilevel.spi.ability;

import org.simplebilevel.spi.Matrix;

/** A linear operator whose entries can be read, and so factorized. */
public interface StoredOperator {
  /** Returns the entries. */
  Matrix matrix();
}
