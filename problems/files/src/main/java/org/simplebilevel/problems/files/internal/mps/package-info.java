/** Linear and quadratic programs in MPS. */
@NullMarked
package org.simplebilevel.problems.files.internal.mps;

import org.jspecify.annotations.NullMarked;
