/** What the web server needs of the gateway that it runs in. Every method may block, and any thread may call it. */
@NullMarked
package org.crosspatch.web.backend;

import org.jspecify.annotations.NullMarked;
