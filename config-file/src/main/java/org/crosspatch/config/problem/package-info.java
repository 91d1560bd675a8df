/** How a mistake, or a change that is refused, is told to whoever made it. */
@NullMarked
package org.crosspatch.config.problem;

import org.jspecify.annotations.NullMarked;
