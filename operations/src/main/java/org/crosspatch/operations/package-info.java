/** What a site is run with. */
@NullMarked
package org.crosspatch.operations;

import org.jspecify.annotations.NullMarked;
