/** The bench command, which measures what this machine can carry. */
@NullMarked
package org.crosspatch.bench;

import org.jspecify.annotations.NullMarked;
