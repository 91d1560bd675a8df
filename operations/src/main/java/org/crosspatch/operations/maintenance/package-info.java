/** Metrics, the support bundle, and restarting. */
@NullMarked
package org.crosspatch.operations.maintenance;

import org.jspecify.annotations.NullMarked;
