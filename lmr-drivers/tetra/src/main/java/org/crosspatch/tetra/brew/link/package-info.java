/** Brew's connections: the HTTP Digest login, then a WebSocket. Each link has a thread of its own. */
@NullMarked
package org.crosspatch.tetra.brew.link;

import org.jspecify.annotations.NullMarked;
