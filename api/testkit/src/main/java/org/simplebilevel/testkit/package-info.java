/**
 * Checks that a component keeps the promises of its interface and of each ability that it declares.
 * {@link org.simplebilevel.testkit.Checks} needs no test framework; the contracts in {@code
 * org.simplebilevel.testkit.junit} run the same checks under JUnit 5.
 */
@NullMarked
package org.simplebilevel.testkit;

import org.jspecify.annotations.NullMarked;
