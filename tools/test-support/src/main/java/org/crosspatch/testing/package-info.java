/** What tests of several modules share: outside data and outside judges. */
@NullMarked
package org.crosspatch.testing;

import org.jspecify.annotations.NullMarked;
