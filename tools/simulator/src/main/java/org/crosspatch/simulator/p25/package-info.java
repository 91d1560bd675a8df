/** Simulated P25 base stations, consoles and trunked systems. */
@NullMarked
package org.crosspatch.simulator.p25;

import org.jspecify.annotations.NullMarked;
