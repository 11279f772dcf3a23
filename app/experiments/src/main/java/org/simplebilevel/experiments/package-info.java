/** Grids of runs, stored results and reports. */
@NullMarked
package org.simplebilevel.experiments;

import org.jspecify.annotations.NullMarked;
