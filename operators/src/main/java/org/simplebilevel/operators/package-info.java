/** Functions, linear operators, schedules and stopping rules. */
@NullMarked
package org.simplebilevel.operators;

import org.jspecify.annotations.NullMarked;
