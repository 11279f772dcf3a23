/** Reads the rows of a table of text. */
@NullMarked
package org.simplebilevel.problems.files.internal.table;

import org.jspecify.annotations.NullMarked;
