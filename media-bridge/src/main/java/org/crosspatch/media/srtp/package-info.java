/** SRTP and SRTCP with AES-GCM (RFC 3711, RFC 7714), as TS 33.180 uses them for speech and floor control. */
@NullMarked
package org.crosspatch.media.srtp;

import org.jspecify.annotations.NullMarked;
