/** MATLAB's MAT-files, versions 4 to 7.3. */
@NullMarked
package org.simplebilevel.problems.files.internal.matlab;

import org.jspecify.annotations.NullMarked;
