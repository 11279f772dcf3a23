/**
 * Stopping rules. A rule that fires says that the run did what was asked, not that it converged.
 */
@NullMarked
package org.simplebilevel.operators.stop;

import org.jspecify.annotations.NullMarked;
