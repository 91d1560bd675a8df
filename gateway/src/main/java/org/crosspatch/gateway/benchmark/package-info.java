/** {@code crosspatch bench}: the gateway in a process of its own, under a load from the simulator. */
@NullMarked
package org.crosspatch.gateway.benchmark;

import org.jspecify.annotations.NullMarked;
