/** The stored record of emergencies, imminent perils and alerts. */
@NullMarked
package org.crosspatch.operations.emergency;

import org.jspecify.annotations.NullMarked;
