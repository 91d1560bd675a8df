/** JMH benchmarks. */
@NullMarked
package org.crosspatch.benchmarks;

import org.jspecify.annotations.NullMarked;
