/** The innermost loops, in scalar and vector form. They are no part of the API and may change. */
@NullMarked
package org.simplebilevel.operators.linear.internal;

import org.jspecify.annotations.NullMarked;
