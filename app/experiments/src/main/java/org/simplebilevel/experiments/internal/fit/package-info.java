/** The page that shows one solve: the answer, how far it can move, and how well it fits. */
@NullMarked
package org.simplebilevel.experiments.internal.fit;

import org.jspecify.annotations.NullMarked;
