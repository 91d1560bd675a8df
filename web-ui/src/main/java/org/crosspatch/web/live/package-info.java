/** The live state, filtered and ordered for those who watch it. */
@NullMarked
package org.crosspatch.web.live;

import org.jspecify.annotations.NullMarked;
