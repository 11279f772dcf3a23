/** What stands behind the public classes, with a package for each subject. None of it is API. */
@NullMarked
package org.simplebilevel.experiments.internal;

import org.jspecify.annotations.NullMarked;
