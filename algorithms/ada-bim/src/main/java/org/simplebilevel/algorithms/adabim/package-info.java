/** Algorithm plugin: adaBiM. */
@NullMarked
package org.simplebilevel.algorithms.adabim;

import org.jspecify.annotations.NullMarked;
