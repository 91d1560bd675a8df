/** The configuration as the rules see it, already checked. */
@NullMarked
package org.crosspatch.core.config;

import org.jspecify.annotations.NullMarked;
