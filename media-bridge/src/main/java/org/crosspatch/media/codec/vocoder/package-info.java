/** What the two radio vocoders share: numeric tables and bit fields. */
@NullMarked
package org.crosspatch.media.codec.vocoder;

import org.jspecify.annotations.NullMarked;
