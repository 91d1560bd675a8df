/** Emergency and imminent peril: the levels, and which of them stands. */
@NullMarked
package org.crosspatch.core.urgency;

import org.jspecify.annotations.NullMarked;
