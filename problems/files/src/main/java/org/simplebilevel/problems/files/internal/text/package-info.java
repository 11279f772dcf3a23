/** What formats of text share: encodings, lines, cells and the spelling of numbers. */
@NullMarked
package org.simplebilevel.problems.files.internal.text;

import org.jspecify.annotations.NullMarked;
