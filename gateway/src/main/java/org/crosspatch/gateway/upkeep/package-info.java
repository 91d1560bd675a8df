/** Backups, the support bundle and metrics. */
@NullMarked
package org.crosspatch.gateway.upkeep;

import org.jspecify.annotations.NullMarked;
