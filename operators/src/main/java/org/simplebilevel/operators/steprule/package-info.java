/** Rules that choose the length of a step from the iterates and their gradients. */
@NullMarked
package org.simplebilevel.operators.steprule;

import org.jspecify.annotations.NullMarked;
