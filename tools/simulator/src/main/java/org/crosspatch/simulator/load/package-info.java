/** Many talkers and listeners at once, and what their speech shows of whatever lies between them. */
@NullMarked
package org.crosspatch.simulator.load;

import org.jspecify.annotations.NullMarked;
