/** Benchmarks against NumPy, SciPy and CVXOPT. */
@NullMarked
package org.simplebilevel.benchmarks;

import org.jspecify.annotations.NullMarked;
