/** Algorithm plugin: MNG, CG-BiO and AGM-BiO, which cut by half-spaces. */
@NullMarked
package org.simplebilevel.algorithms.cuttingplane;

import org.jspecify.annotations.NullMarked;
