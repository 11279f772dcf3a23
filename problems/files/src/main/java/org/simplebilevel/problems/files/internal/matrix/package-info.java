/** Builds and views the matrices that readers and writers share. */
@NullMarked
package org.simplebilevel.problems.files.internal.matrix;

import org.jspecify.annotations.NullMarked;
