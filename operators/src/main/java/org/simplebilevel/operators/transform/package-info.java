/** Linear operators that a spec can name, for composing functions with. */
@NullMarked
package org.simplebilevel.operators.transform;

import org.jspecify.annotations.NullMarked;
