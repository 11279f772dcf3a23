/** Algorithm plugin: FBi-PG. */
@NullMarked
package org.simplebilevel.algorithms.fbipg;

import org.jspecify.annotations.NullMarked;
