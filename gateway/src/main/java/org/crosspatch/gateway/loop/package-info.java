/** The thread on which the core decides. */
@NullMarked
package org.crosspatch.gateway.loop;

import org.jspecify.annotations.NullMarked;
