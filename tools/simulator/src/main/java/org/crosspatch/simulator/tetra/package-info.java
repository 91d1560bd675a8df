/** TETRA equipment: both ends of Brew, and a donor radio. */
@NullMarked
package org.crosspatch.simulator.tetra;

import org.jspecify.annotations.NullMarked;
