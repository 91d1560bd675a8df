/** How the gateway explains itself: events, alarms and counters. */
@NullMarked
package org.crosspatch.core.monitor;

import org.jspecify.annotations.NullMarked;
