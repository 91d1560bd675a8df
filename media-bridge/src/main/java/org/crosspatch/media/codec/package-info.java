/** Speech encoders and decoders behind one pair of interfaces. */
@NullMarked
package org.crosspatch.media.codec;

import org.jspecify.annotations.NullMarked;
