/** Algorithm plugin: Solodov's descent, a-IRG, Bi-FISTA, R-APM and the penalty methods. */
@NullMarked
package org.simplebilevel.algorithms.regularization;

import org.jspecify.annotations.NullMarked;
