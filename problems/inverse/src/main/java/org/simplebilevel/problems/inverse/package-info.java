/** Problem plugin: integral equations and deblurring. */
@NullMarked
package org.simplebilevel.problems.inverse;

import org.jspecify.annotations.NullMarked;
