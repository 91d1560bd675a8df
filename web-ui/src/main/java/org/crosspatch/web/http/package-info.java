/** How a request is admitted, read, handled and answered. */
@NullMarked
package org.crosspatch.web.http;

import org.jspecify.annotations.NullMarked;
