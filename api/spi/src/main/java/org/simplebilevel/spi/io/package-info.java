/** Reading and writing data files. */
@NullMarked
package org.simplebilevel.spi.io;

import org.jspecify.annotations.NullMarked;
