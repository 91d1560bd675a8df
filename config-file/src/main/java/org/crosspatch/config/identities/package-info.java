/** The pairs of radio numbers and MCPTT IDs: as CSV, and as changes to the configuration. */
@NullMarked
package org.crosspatch.config.identities;

import org.jspecify.annotations.NullMarked;
