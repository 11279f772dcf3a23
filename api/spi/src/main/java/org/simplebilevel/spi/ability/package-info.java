/**
 * Optional abilities of functions and operators, asked for through {@link
 * org.simplebilevel.spi.Capable#ability}. Each is a promise that algorithms rely on for their
 * evidence, and the test kit checks each one that a component declares.
 */
@NullMarked
package org.simplebilevel.spi.ability;

import org.jspecify.annotations.NullMarked;
