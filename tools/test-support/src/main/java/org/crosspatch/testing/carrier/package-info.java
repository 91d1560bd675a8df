/** Debian's programs, set up as the parts of a carrier's network. */
@NullMarked
package org.crosspatch.testing.carrier;

import org.jspecify.annotations.NullMarked;
