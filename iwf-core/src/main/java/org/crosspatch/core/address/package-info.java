/** How users, groups, radios and talkgroups are named, and which radio is which user. */
@NullMarked
package org.crosspatch.core.address;

import org.jspecify.annotations.NullMarked;
