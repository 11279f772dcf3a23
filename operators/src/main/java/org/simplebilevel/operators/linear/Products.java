package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.NamedKernel;

/** One way to multiply by a matrix. Implementations are thread-safe. */
interface Products extends LinearOperator, FusedGradient, NamedKernel {}
