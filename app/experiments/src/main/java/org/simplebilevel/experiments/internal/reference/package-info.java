/** Finds the point that gaps and distances are measured against. */
@NullMarked
package org.simplebilevel.experiments.internal.reference;

import org.jspecify.annotations.NullMarked;
