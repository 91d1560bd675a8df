/** RTP (RFC 3550), with nothing of MCPTT or of any codec in it. */
@NullMarked
package org.crosspatch.media.rtp;

import org.jspecify.annotations.NullMarked;
