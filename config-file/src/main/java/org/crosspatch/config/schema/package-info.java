/** Every setting of the file, with its type, default and help. */
@NullMarked
package org.crosspatch.config.schema;

import org.jspecify.annotations.NullMarked;
