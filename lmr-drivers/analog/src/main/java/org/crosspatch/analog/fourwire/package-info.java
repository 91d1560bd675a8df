/** The driver for a radio wired to the gateway itself: audio by sound card, PTT and COR on a serial port's pins. */
@NullMarked
package org.crosspatch.analog.fourwire;

import org.jspecify.annotations.NullMarked;
