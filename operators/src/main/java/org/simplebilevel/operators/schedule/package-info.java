/** Step schedules and inertia rules. */
@NullMarked
package org.simplebilevel.operators.schedule;

import org.jspecify.annotations.NullMarked;
