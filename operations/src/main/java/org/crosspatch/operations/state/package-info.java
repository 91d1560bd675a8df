/** What the gateway keeps on disk across a restart. */
@NullMarked
package org.crosspatch.operations.state;

import org.jspecify.annotations.NullMarked;
