/** What every part of the core works with: the configuration, the loop and the ports to the outside. */
@NullMarked
package org.crosspatch.core.environment;

import org.jspecify.annotations.NullMarked;
