/**
 * The interfaces and annotations that plugins implement. Three rules hold throughout.
 *
 * <ul>
 *   <li><b>Arrays.</b> The output comes last and is overwritten in full, whatever it held. Inputs
 *       are neither changed nor kept. An output never aliases an input, with one exception: the
 *       result of a prox may be its input. Only a {@link org.simplebilevel.spi.Matrix} shares its
 *       storage, because it may fill most of the memory.
 *   <li><b>Threads.</b> A spec is built afresh for each run, and a run calls its components from
 *       one thread. Linear operators and services are shared between runs and must be thread-safe.
 *   <li><b>Errors.</b> Bad input is an {@link org.simplebilevel.spi.InputException}, or any {@code
 *       IllegalArgumentException} from a constructor. Anything else is reported as a fault of the
 *       plugin.
 * </ul>
 */
@NullMarked
package org.simplebilevel.spi;

import org.jspecify.annotations.NullMarked;
