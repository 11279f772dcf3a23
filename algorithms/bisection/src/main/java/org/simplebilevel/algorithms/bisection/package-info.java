/** Algorithm plugin: Bisec-BiO and FC-BiO, which bisect on the level of h. */
@NullMarked
package org.simplebilevel.algorithms.bisection;

import org.jspecify.annotations.NullMarked;
