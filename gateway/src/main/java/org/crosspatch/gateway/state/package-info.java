/** What the gateway keeps on disk across a restart. */
@NullMarked
package org.crosspatch.gateway.state;

import org.jspecify.annotations.NullMarked;
