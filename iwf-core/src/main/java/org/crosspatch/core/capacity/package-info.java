/** Whether the machine can carry one more call. */
@NullMarked
package org.crosspatch.core.capacity;

import org.jspecify.annotations.NullMarked;
