/** All the groups of the gateway, and what is kept of them across a restart. */
@NullMarked
package org.crosspatch.core.directory;

import org.jspecify.annotations.NullMarked;
