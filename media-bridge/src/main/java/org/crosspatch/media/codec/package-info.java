/** Creates encoders and decoders for any codec, and converts whole files with them. */
@NullMarked
package org.crosspatch.media.codec;

import org.jspecify.annotations.NullMarked;
