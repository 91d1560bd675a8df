/** TLS 1.2 and 1.3 with certificates on both sides: whom to trust, and why not. */
@NullMarked
package org.crosspatch.sip.stack.tls;

import org.jspecify.annotations.NullMarked;
