/** Calls through real NAT and an SBC, for scripts/check-nat. */
@NullMarked
package org.crosspatch.trials.nat;

import org.jspecify.annotations.NullMarked;
