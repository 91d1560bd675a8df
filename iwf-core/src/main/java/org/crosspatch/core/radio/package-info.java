/** Radios as floor participants. */
@NullMarked
package org.crosspatch.core.radio;

import org.jspecify.annotations.NullMarked;
