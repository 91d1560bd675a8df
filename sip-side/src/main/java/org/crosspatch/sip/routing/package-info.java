/** Gets a request to a partner system: its next hops, fail-over between them, and passwords. */
@NullMarked
package org.crosspatch.sip.routing;

import org.jspecify.annotations.NullMarked;
