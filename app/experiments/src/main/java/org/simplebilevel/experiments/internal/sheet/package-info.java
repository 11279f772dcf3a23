/**
 * Lays a table out for people: in a terminal, in LaTeX or on a page. It knows nothing of studies.
 */
@NullMarked
package org.simplebilevel.experiments.internal.sheet;

import org.jspecify.annotations.NullMarked;
