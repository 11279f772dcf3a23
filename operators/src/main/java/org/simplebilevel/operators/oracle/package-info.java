/**
 * Oracles that several methods share, built on a problem's plain ones. An instance serves one run,
 * and its calls allocate nothing.
 */
@NullMarked
package org.simplebilevel.operators.oracle;

import org.jspecify.annotations.NullMarked;
