/** The one dependency of a Java program: the runtime with every built-in plugin. */
@NullMarked
package org.simplebilevel.library;

import org.jspecify.annotations.NullMarked;
