/** The web server's folder, and the JSON of its files and of the API. */
@NullMarked
package org.crosspatch.web.store;

import org.jspecify.annotations.NullMarked;
