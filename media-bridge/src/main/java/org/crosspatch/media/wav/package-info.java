/** Recordings in files. */
@NullMarked
package org.crosspatch.media.wav;

import org.jspecify.annotations.NullMarked;
