/** Fault injection: the network, the peers, the clock and the disk. */
@NullMarked
package org.crosspatch.trials.faults;

import org.jspecify.annotations.NullMarked;
