/** The AT commands and result lines of the Peripheral Equipment Interface (EN 300 392-5). */
@NullMarked
package org.crosspatch.tetra.pei.at;

import org.jspecify.annotations.NullMarked;
