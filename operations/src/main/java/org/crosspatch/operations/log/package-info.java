/** The log, and the monitor that writes events and alarms to it. */
@NullMarked
package org.crosspatch.operations.log;

import org.jspecify.annotations.NullMarked;
