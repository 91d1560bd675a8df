/** The TETRA full-rate speech codec, ACELP (ETSI EN 300 395-2), in floating point. */
@NullMarked
package org.crosspatch.media.codec.tetra;

import org.jspecify.annotations.NullMarked;
