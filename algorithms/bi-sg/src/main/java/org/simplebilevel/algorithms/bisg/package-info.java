/** Algorithm plugin: Bi-SG. */
@NullMarked
package org.simplebilevel.algorithms.bisg;

import org.jspecify.annotations.NullMarked;
