/** Joins the key ring to the media plane, the configuration and the alarms. */
@NullMarked
package org.crosspatch.operations.keys;

import org.jspecify.annotations.NullMarked;
