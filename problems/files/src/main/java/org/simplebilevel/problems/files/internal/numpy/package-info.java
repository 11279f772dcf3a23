/** NumPy's arrays and archives, and SciPy's sparse matrices. */
@NullMarked
package org.simplebilevel.problems.files.internal.numpy;

import org.jspecify.annotations.NullMarked;
