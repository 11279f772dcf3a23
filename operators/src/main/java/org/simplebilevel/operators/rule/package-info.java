/**
 * Rules that make new functions from others. Each passes on the abilities that it preserves, and
 * threads may share it if they may share what it wraps.
 */
@NullMarked
package org.simplebilevel.operators.rule;

import org.jspecify.annotations.NullMarked;
