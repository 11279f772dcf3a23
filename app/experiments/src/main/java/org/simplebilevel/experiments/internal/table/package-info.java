/** A study as tables: plain text, LaTeX and CSV. */
@NullMarked
package org.simplebilevel.experiments.internal.table;

import org.jspecify.annotations.NullMarked;
