/** SIP messages as immutable text, their header values and their bodies. */
@NullMarked
package org.crosspatch.sip.stack.message;

import org.jspecify.annotations.NullMarked;
