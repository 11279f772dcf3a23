/** The HTML report. */
@NullMarked
package org.simplebilevel.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
