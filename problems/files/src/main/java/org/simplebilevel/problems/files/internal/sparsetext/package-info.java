/** The sparse formats of text: LIBSVM and Matrix Market. */
@NullMarked
package org.simplebilevel.problems.files.internal.sparsetext;

import org.jspecify.annotations.NullMarked;
