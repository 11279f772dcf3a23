package org.simplebilevel.spi.ability;

/**
 * A prox operator that is 0 on a closed convex set and infinite outside. Its prox is the
 * projection, whatever the step.
 */
public interface Indicator {}
