/** How speech frames are packed into RTP payloads. */
@NullMarked
package org.crosspatch.media.payload;

import org.jspecify.annotations.NullMarked;
