/** The limits on what a file may ask for, and the pieces of the messages that refuse one. */
@NullMarked
package org.simplebilevel.problems.files.internal.refusal;

import org.jspecify.annotations.NullMarked;
