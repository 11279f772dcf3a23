/** Algorithm plugin: BiG-SAM. */
@NullMarked
package org.simplebilevel.algorithms.bigsam;

import org.jspecify.annotations.NullMarked;
