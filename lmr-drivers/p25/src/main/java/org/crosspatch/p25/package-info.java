/** Drivers for P25 equipment, and the settings that they share. */
@NullMarked
package org.crosspatch.p25;

import org.jspecify.annotations.NullMarked;
