/** Reads the sheets of a workbook as tables. */
@NullMarked
package org.simplebilevel.problems.files.internal.workbook;

import org.jspecify.annotations.NullMarked;
