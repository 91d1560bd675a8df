/** Every key of the configuration file as data: its type, default and help. */
@NullMarked
package org.crosspatch.gateway.config.keys;

import org.jspecify.annotations.NullMarked;
