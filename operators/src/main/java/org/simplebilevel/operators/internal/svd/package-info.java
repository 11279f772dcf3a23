/** Singular values and vectors: all of a matrix, or the leading ones of a matrix that moves. */
@NullMarked
package org.simplebilevel.operators.internal.svd;

import org.jspecify.annotations.NullMarked;
