/** The values in which live state and call history are shown. */
@NullMarked
package org.crosspatch.operations.status;

import org.jspecify.annotations.NullMarked;
