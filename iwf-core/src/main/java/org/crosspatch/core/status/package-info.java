/** How the gateway explains itself: events, alarms and counters. */
@NullMarked
package org.crosspatch.core.status;

import org.jspecify.annotations.NullMarked;
