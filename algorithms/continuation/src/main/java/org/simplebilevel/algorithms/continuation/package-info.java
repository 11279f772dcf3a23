/** Algorithm plugin: Tikhonov continuation for any functions. */
@NullMarked
package org.simplebilevel.algorithms.continuation;

import org.jspecify.annotations.NullMarked;
