/** The routes under /api/v1, and their description. */
@NullMarked
package org.crosspatch.web.api;

import org.jspecify.annotations.NullMarked;
