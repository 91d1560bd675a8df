/** The demonstration: the real gateway between simulated far ends, told step by step. */
@NullMarked
package org.crosspatch.gateway.demo;

import org.jspecify.annotations.NullMarked;
