/** What the core keeps across a restart. */
@NullMarked
package org.crosspatch.core.state;

import org.jspecify.annotations.NullMarked;
