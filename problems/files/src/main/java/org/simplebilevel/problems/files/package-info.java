/** File format plugin: readers and writers. */
@NullMarked
package org.simplebilevel.problems.files;

import org.jspecify.annotations.NullMarked;
