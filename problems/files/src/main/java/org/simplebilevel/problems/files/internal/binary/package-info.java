/** What binary formats share: numbers as bytes, shapes, and files of named arrays. */
@NullMarked
package org.simplebilevel.problems.files.internal.binary;

import org.jspecify.annotations.NullMarked;
