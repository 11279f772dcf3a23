/**
 * A JUnit 5 contract for each kind of component. A test extends one and says how to build the
 * component; every check then shows as a test of its own.
 */
@NullMarked
package org.simplebilevel.testkit.junit;

import org.jspecify.annotations.NullMarked;
