/** The driver for consoles and bridges that keep one ordinary SIP call up for each talkgroup. */
@NullMarked
package org.crosspatch.analog.console;

import org.jspecify.annotations.NullMarked;
