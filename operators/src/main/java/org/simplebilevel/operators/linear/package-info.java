/** Products with stored matrices, and norms of linear operators. */
@NullMarked
package org.simplebilevel.operators.linear;

import org.jspecify.annotations.NullMarked;
