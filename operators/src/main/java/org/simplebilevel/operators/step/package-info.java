/**
 * The parts that first-order algorithms are assembled from. An instance serves one run, and its
 * steps allocate nothing.
 */
@NullMarked
package org.simplebilevel.operators.step;

import org.jspecify.annotations.NullMarked;
