/** The core's signalling port, over SIP. */
@NullMarked
package org.crosspatch.sip;

import org.jspecify.annotations.NullMarked;
