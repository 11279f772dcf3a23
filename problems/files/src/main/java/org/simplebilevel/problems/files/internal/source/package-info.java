/** From a location to bytes: pipes, archives, and files that no format reads. */
@NullMarked
package org.simplebilevel.problems.files.internal.source;

import org.jspecify.annotations.NullMarked;
