package org.simplebilevel.algorithms.auto;

/**
 * One attempt at a problem by the active-set method.
 *
 * @param rows A, perhaps perturbed
 * @param rounding the relative error below which a quantity is taken for zero
 */
record Trial(Structure problem, Rows rows, double rounding, Work work) {}
