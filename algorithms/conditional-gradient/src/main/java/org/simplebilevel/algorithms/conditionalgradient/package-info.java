/** Algorithm plugin: IR-CG and its sampled forms. */
@NullMarked
package org.simplebilevel.algorithms.conditionalgradient;

import org.jspecify.annotations.NullMarked;
