/** The log's layouts and switches. */
@NullMarked
package org.crosspatch.operations.log;

import org.jspecify.annotations.NullMarked;
