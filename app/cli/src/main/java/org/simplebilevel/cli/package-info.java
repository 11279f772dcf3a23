/** The command line. */
@NullMarked
package org.simplebilevel.cli;

import org.jspecify.annotations.NullMarked;
