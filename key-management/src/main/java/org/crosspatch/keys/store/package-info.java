/** The keys on disk. */
@NullMarked
package org.crosspatch.keys.store;

import org.jspecify.annotations.NullMarked;
