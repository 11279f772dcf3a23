/** The short way to write an algorithm: a record of its parameters, with one step. */
@NullMarked
package org.simplebilevel.operators.method;

import org.jspecify.annotations.NullMarked;
