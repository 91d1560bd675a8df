/** The far ends of the failover trial. */
@NullMarked
package org.crosspatch.trials.standby;

import org.jspecify.annotations.NullMarked;
