/** Algorithm plugin: the default solver and its structured methods. */
@NullMarked
package org.simplebilevel.algorithms.auto;

import org.jspecify.annotations.NullMarked;
