/** Numbers that a study records along each run. */
@NullMarked
package org.simplebilevel.operators.metric;

import org.jspecify.annotations.NullMarked;
