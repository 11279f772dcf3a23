/** Algorithm plugin: IRE-PG. */
@NullMarked
package org.simplebilevel.algorithms.irepg;

import org.jspecify.annotations.NullMarked;
