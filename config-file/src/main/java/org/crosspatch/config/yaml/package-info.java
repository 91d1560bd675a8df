/** YAML text as a tree that knows its lines, within limits and with errors in plain words. */
@NullMarked
package org.crosspatch.config.yaml;

import org.jspecify.annotations.NullMarked;
