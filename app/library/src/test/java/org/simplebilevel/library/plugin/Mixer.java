package org.simplebilevel.library.plugin;

import org.simplebilevel.spi.ComponentKind;

/** A plugin's own kind of component. */
@ComponentKind(name = "mixer", noun = "mixing rule")
interface Mixer {
  double mix(double first, double second);
}
