/** One type for each kind of identity, and the mapping between radios and MCPTT users. */
@NullMarked
package org.crosspatch.core.identity;

import org.jspecify.annotations.NullMarked;
