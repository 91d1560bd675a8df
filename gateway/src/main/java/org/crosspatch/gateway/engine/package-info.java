/** The parts that carry calls, and how a changed configuration reaches them. */
@NullMarked
package org.crosspatch.gateway.engine;

import org.jspecify.annotations.NullMarked;
