/** The entry point. */
@NullMarked
package org.crosspatch.gateway;

import org.jspecify.annotations.NullMarked;
