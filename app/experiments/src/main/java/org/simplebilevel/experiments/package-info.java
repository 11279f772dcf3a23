/**
 * Experiments: problems by algorithms by seeded runs, stored as they finish, with tables, figures
 * and a report. Start at {@link org.simplebilevel.experiments.Experiment}.
 */
@NullMarked
package org.simplebilevel.experiments;

import org.jspecify.annotations.NullMarked;
