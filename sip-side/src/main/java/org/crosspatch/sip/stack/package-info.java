/** A SIP endpoint with nothing of MCPTT in it: JAIN-SIP's parser and transactions on sockets that never block. */
@NullMarked
package org.crosspatch.sip.stack;

import org.jspecify.annotations.NullMarked;
