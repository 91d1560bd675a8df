/** The headers and bodies of MCPTT signalling, as values. */
@NullMarked
package org.crosspatch.core.signalling.part;

import org.jspecify.annotations.NullMarked;
