/** What the gateway is doing now, and the technician's hand in it. */
@NullMarked
package org.crosspatch.operations.live;

import org.jspecify.annotations.NullMarked;
