/** Alarms, counters and recent events. */
@NullMarked
package org.crosspatch.operations.monitor;

import org.jspecify.annotations.NullMarked;
