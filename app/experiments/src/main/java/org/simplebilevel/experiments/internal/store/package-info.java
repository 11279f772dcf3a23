/** A study's folder: what is kept there, reused and put aside. */
@NullMarked
package org.simplebilevel.experiments.internal.store;

import org.jspecify.annotations.NullMarked;
