/** The log, and the monitor that writes events and alarms to it. */
@NullMarked
package org.crosspatch.gateway.log;

import org.jspecify.annotations.NullMarked;
