/** Trials of a large site: start time, call rate and soak. */
@NullMarked
package org.crosspatch.trials.scale;

import org.jspecify.annotations.NullMarked;
