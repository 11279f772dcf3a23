/** The syntax of specs. What a value means is decided by the type of its parameter. */
@NullMarked
package org.simplebilevel.runtime.spec;

import org.jspecify.annotations.NullMarked;
