/** Problem plugin: regression and classification generators. */
@NullMarked
package org.simplebilevel.problems.regression;

import org.jspecify.annotations.NullMarked;
