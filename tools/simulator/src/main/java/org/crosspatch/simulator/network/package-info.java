/** Networks that misbehave. */
@NullMarked
package org.crosspatch.simulator.network;

import org.jspecify.annotations.NullMarked;
