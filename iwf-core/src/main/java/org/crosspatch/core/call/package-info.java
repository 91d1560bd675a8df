/** What every kind of call has: an identity, legs, one floor, and perhaps a server that controls it. */
@NullMarked
package org.crosspatch.core.call;

import org.jspecify.annotations.NullMarked;
