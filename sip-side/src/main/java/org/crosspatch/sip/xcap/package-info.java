/** Group documents (TS 24.481) from a group management server. */
@NullMarked
package org.crosspatch.sip.xcap;

import org.jspecify.annotations.NullMarked;
