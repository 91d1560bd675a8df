/** One model of a P25 transmission, which DFSI, V.24 and ISSI each lay out in their own way. */
@NullMarked
package org.crosspatch.p25.voice;

import org.jspecify.annotations.NullMarked;
