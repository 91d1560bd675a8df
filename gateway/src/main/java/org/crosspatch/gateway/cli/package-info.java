/** The commands, their help and their exit statuses. */
@NullMarked
package org.crosspatch.gateway.cli;

import org.jspecify.annotations.NullMarked;
