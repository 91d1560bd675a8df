/** Talkers and listeners by the hundred, and the measurement of their delay. */
@NullMarked
package org.crosspatch.bench.load;

import org.jspecify.annotations.NullMarked;
