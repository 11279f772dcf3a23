/** Algorithm plugin: iBiG-SAM. */
@NullMarked
package org.simplebilevel.algorithms.ibigsam;

import org.jspecify.annotations.NullMarked;
