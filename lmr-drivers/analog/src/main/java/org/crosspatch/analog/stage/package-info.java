/** The small steps that analog audio passes through, each of which does one thing to a run of frames. */
@NullMarked
package org.crosspatch.analog.stage;

import org.jspecify.annotations.NullMarked;
