/** Signal processing that is not tied to one codec. */
@NullMarked
package org.crosspatch.media.dsp;

import org.jspecify.annotations.NullMarked;
