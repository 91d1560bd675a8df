/** The demo command: the real gateway between simulated far ends, on loopback. */
@NullMarked
package org.crosspatch.demo;

import org.jspecify.annotations.NullMarked;
