/** Differentiable functions: losses of Ax, and outer functions. Threads may share them. */
@NullMarked
package org.simplebilevel.operators.smooth;

import org.jspecify.annotations.NullMarked;
