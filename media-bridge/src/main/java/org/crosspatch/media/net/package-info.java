/** Threads and UDP sockets, on epoll. */
@NullMarked
package org.crosspatch.media.net;

import org.jspecify.annotations.NullMarked;
