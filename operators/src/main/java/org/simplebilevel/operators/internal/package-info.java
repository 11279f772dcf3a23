/** Helpers that the built-in functions share. They are no part of the API and may change. */
@NullMarked
package org.simplebilevel.operators.internal;

import org.jspecify.annotations.NullMarked;
