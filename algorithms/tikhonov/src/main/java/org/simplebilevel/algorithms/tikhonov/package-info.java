/** Algorithm plugin: the Tikhonov baseline. */
@NullMarked
package org.simplebilevel.algorithms.tikhonov;

import org.jspecify.annotations.NullMarked;
