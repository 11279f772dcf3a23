/** What a study consists of, as it is stored: its outline, its tasks and its finished runs. */
@NullMarked
package org.simplebilevel.experiments.internal.study;

import org.jspecify.annotations.NullMarked;
