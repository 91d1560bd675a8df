/** What a parser's fuzz target builds on, and the two programs through which scripts/fuzz runs one. */
@NullMarked
package org.crosspatch.testing.fuzz;

import org.jspecify.annotations.NullMarked;
