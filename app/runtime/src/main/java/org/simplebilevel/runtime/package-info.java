/** Discovery, wiring, the spec language and the solve loop. */
@NullMarked
package org.simplebilevel.runtime;

import org.jspecify.annotations.NullMarked;
