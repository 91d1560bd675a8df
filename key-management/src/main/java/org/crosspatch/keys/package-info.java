/** The gateway's keys, as the other parts use them. {@link org.crosspatch.keys.KeyService} is the way in. */
@NullMarked
package org.crosspatch.keys;

import org.jspecify.annotations.NullMarked;
