package org.simplebilevel.operators.linear.internal;

/** An operator that tells how many threads a pass over its entries may take. */
public interface Threaded {
  int threads();
}
