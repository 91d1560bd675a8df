/** What every simulated piece of radio equipment has in common. */
@NullMarked
package org.crosspatch.simulator.radio;

import org.jspecify.annotations.NullMarked;
