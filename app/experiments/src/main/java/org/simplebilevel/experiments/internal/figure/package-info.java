/** Decides which figures a study has, and computes their curves. */
@NullMarked
package org.simplebilevel.experiments.internal.figure;

import org.jspecify.annotations.NullMarked;
