package org.simplebilevel.spi.ability;

/** A linear operator or a loss that can say which code does its products, for the result. */
public interface NamedKernel {
  /** Returns a short description, such as {@code ejml}. */
  String kernel();
}
