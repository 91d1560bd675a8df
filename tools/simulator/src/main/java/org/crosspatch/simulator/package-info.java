/** Far ends for the demo and the tests, and what they share. */
@NullMarked
package org.crosspatch.simulator;

import org.jspecify.annotations.NullMarked;
