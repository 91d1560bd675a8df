/** UDP and TCP for SIP, on one thread that never waits for a peer. */
@NullMarked
package org.crosspatch.sip.stack.transport;

import org.jspecify.annotations.NullMarked;
