/** The interfaces that every speech codec implements. */
@NullMarked
package org.crosspatch.media.codec.spi;

import org.jspecify.annotations.NullMarked;
