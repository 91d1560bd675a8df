/** Analog radios and consoles at the far end of the gateway's analog drivers. */
@NullMarked
package org.crosspatch.simulator.analog;

import org.jspecify.annotations.NullMarked;
