/** Identity-based cryptography: SAKKE (RFC 6508) and ECCSI (RFC 6507). It is slow, so keep it off the media and control threads. */
@NullMarked
package org.crosspatch.keys.identity;

import org.jspecify.annotations.NullMarked;
