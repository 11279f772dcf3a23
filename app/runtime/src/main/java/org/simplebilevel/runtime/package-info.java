/**
 * The library's front door, {@link org.simplebilevel.runtime.Bilevel}, and what stands behind it:
 * discovery, wiring and the solve loop.
 */
@NullMarked
package org.simplebilevel.runtime;

import org.jspecify.annotations.NullMarked;
