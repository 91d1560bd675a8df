/** What the configuration is checked against on this machine. */
@NullMarked
package org.crosspatch.config.machine;

import org.jspecify.annotations.NullMarked;
