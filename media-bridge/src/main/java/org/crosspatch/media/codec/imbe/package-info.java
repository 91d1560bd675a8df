/** The P25 full-rate vocoder, IMBE (TIA-102.BABA), in floating point. Harmonics count from 1. */
@NullMarked
package org.crosspatch.media.codec.imbe;

import org.jspecify.annotations.NullMarked;
