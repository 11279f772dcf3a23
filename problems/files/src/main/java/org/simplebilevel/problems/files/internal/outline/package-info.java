/** Works out from the first lines of a table its separator, its header and where data starts. */
@NullMarked
package org.simplebilevel.problems.files.internal.outline;

import org.jspecify.annotations.NullMarked;
