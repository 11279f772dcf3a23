/**
 * The default solver and the two methods that it picks for a loss of Ax.
 *
 * <p>All minimizers of such an inner problem share the slopes of the rows' losses. One minimizer
 * therefore describes them all: intervals for the entries of Ax and a box for x. Both methods find
 * that set first and then minimize h over it.
 */
@NullMarked
package org.simplebilevel.algorithms.auto;

import org.jspecify.annotations.NullMarked;
