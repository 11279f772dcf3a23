/**
 * Faces whose kinks alone fix the point, as in the exact recovery of a signal. Products suffice to
 * reach such a point and to check it.
 */
@NullMarked
package org.simplebilevel.algorithms.auto.internal.rigid;

import org.jspecify.annotations.NullMarked;
