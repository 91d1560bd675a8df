/** The signalling words of P25 and the codes that protect them. */
@NullMarked
package org.crosspatch.p25.word;

import org.jspecify.annotations.NullMarked;
