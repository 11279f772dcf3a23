/** Functions with a proximal map: norms, penalties and sets. Threads may share them. */
@NullMarked
package org.simplebilevel.operators.prox;

import org.jspecify.annotations.NullMarked;
