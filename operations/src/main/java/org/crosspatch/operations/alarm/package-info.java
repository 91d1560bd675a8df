/** The alarms that stand, and their history. */
@NullMarked
package org.crosspatch.operations.alarm;

import org.jspecify.annotations.NullMarked;
