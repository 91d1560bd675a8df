/** The web server's certificate. */
@NullMarked
package org.crosspatch.web.tls;

import org.jspecify.annotations.NullMarked;
