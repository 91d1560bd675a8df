/** The speech formats that cross the gateway. */
@NullMarked
package org.crosspatch.core.speech;

import org.jspecify.annotations.NullMarked;
