/** Long trials of the real program, which the scripts start by hand. */
@NullMarked
package org.crosspatch.trials;

import org.jspecify.annotations.NullMarked;
