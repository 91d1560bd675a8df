/** The routes of the pages, and what their templates are given. */
@NullMarked
package org.crosspatch.web.page;

import org.jspecify.annotations.NullMarked;
