/** The comparison of processor time with rtpengine's. */
@NullMarked
package org.crosspatch.trials.rtpengine;

import org.jspecify.annotations.NullMarked;
