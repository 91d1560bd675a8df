/** Counting what happens on a channel. */
@NullMarked
package org.crosspatch.core.status;

import org.jspecify.annotations.NullMarked;
