/** Does the tasks, and traces each run. */
@NullMarked
package org.simplebilevel.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
