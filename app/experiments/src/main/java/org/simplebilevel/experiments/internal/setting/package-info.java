/** The values of a run's settings, and the files that they name. */
@NullMarked
package org.simplebilevel.experiments.internal.setting;

import org.jspecify.annotations.NullMarked;
