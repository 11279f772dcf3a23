/** Reads an experiment's YAML file. */
@NullMarked
package org.simplebilevel.experiments.internal.file;

import org.jspecify.annotations.NullMarked;
