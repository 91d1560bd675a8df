/** A group management server for the demo and tests. */
@NullMarked
package org.crosspatch.simulator.gms;

import org.jspecify.annotations.NullMarked;
