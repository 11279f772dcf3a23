/** Bytes, text and JSON, to and from the disk. */
@NullMarked
package org.simplebilevel.experiments.internal.io;

import org.jspecify.annotations.NullMarked;
