/** Packet captures that Wireshark can open. */
@NullMarked
package org.crosspatch.media.capture;

import org.jspecify.annotations.NullMarked;
