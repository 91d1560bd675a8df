/** The codecs that store each sample by itself: G.711 and plain PCM. */
@NullMarked
package org.crosspatch.media.codec.waveform;

import org.jspecify.annotations.NullMarked;
