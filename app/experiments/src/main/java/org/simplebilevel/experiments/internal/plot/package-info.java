/** Draws figures as SVG and PDF, with no need for a display or installed fonts. Not an API. */
@NullMarked
package org.simplebilevel.experiments.internal.plot;

import org.jspecify.annotations.NullMarked;
