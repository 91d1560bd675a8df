/** Files that only the service may read. */
@NullMarked
package org.crosspatch.web.store;

import org.jspecify.annotations.NullMarked;
