/** The file formats and the reader of MPS models. Their work is done in the packages below. */
@NullMarked
package org.simplebilevel.problems.files;

import org.jspecify.annotations.NullMarked;
