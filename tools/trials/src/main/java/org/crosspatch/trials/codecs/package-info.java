/** JMH benchmarks of the codecs. */
@NullMarked
package org.crosspatch.trials.codecs;

import org.jspecify.annotations.NullMarked;
