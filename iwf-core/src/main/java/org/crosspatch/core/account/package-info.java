/** What became of each over: for each destination, whether it was delivered, and if not, why. */
@NullMarked
package org.crosspatch.core.account;

import org.jspecify.annotations.NullMarked;
