/** The only code that touches JAIN-SIP, whose parser and transaction state machines run here without its threads and sockets. */
@NullMarked
package org.crosspatch.sip.stack.jain;

import org.jspecify.annotations.NullMarked;
