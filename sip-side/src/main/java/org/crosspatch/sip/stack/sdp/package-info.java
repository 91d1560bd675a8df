/** Session descriptions (RFC 8866) as lines, whatever media they describe. */
@NullMarked
package org.crosspatch.sip.stack.sdp;

import org.jspecify.annotations.NullMarked;
