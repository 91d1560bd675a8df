/** Active and standby: whether this machine may carry calls, and the copy that lets it take them over. */
@NullMarked
package org.crosspatch.gateway.standby;

import org.jspecify.annotations.NullMarked;
