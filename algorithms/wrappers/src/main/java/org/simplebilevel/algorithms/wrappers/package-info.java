/** Algorithm plugin: restarts and Anderson extrapolation around other methods. */
@NullMarked
package org.simplebilevel.algorithms.wrappers;

import org.jspecify.annotations.NullMarked;
