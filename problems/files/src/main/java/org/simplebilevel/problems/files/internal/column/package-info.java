/** The columns that a user names, and the numbers that stand for categories and classes. */
@NullMarked
package org.simplebilevel.problems.files.internal.column;

import org.jspecify.annotations.NullMarked;
