/** Which burst is played to whom. The floor authority says who may be heard; this permits that into routes. */
@NullMarked
package org.crosspatch.core.routing;

import org.jspecify.annotations.NullMarked;
