/** MDC-1200: the short data bursts with which analog radios send their number and their emergency alarm. */
@NullMarked
package org.crosspatch.analog.mdc;

import org.jspecify.annotations.NullMarked;
