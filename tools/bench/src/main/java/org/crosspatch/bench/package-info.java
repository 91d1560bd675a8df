/** JMH benchmarks. */
@NullMarked
package org.crosspatch.bench;

import org.jspecify.annotations.NullMarked;
