/** The speech and floor control ports of an MCPTT leg. */
@NullMarked
package org.crosspatch.media.leg;

import org.jspecify.annotations.NullMarked;
