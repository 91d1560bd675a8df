/** Time as an input, so that the rules run as well on a virtual clock as on a real one. */
@NullMarked
package org.crosspatch.core.time;

import org.jspecify.annotations.NullMarked;
