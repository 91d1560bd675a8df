/** The {@code tetra-pei} driver: a donor radio, controlled over its serial port, with audio on other wires. */
@NullMarked
package org.crosspatch.tetra.pei;

import org.jspecify.annotations.NullMarked;
