/** Threads and UDP sockets, on Netty. */
@NullMarked
package org.crosspatch.media.net;

import org.jspecify.annotations.NullMarked;
