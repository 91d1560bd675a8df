/** The program: its entry point, and the wiring of the other modules into one gateway. */
@NullMarked
package org.crosspatch.gateway;

import org.jspecify.annotations.NullMarked;
