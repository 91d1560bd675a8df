/** The media plane: RTP and floor control toward MCPTT, the radio channels, and the talk path between them. */
@NullMarked
package org.crosspatch.media;

import org.jspecify.annotations.NullMarked;
