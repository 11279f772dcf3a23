/** Contract checks that plugin authors inherit. */
@NullMarked
package org.simplebilevel.testkit;

import org.jspecify.annotations.NullMarked;
