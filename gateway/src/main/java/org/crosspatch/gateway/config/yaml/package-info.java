/** YAML text as a tree that knows its lines, within limits and with errors in plain words. */
@NullMarked
package org.crosspatch.gateway.config.yaml;

import org.jspecify.annotations.NullMarked;
