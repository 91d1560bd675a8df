/** Filters, orders and pages the lists that are shown. */
@NullMarked
package org.crosspatch.web.live;

import org.jspecify.annotations.NullMarked;
