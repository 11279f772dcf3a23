/** Expands grids into tasks, and finds all that decides a task's numbers. */
@NullMarked
package org.simplebilevel.experiments.internal.plan;

import org.jspecify.annotations.NullMarked;
