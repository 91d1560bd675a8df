/** Audio in RTP, keyed by the presence of packets, and the driver for radio-over-IP adapters that use no signalling. */
@NullMarked
package org.crosspatch.analog.rtp;

import org.jspecify.annotations.NullMarked;
