/** The partner systems: how to reach one, whether it answers, and what its failures mean. */
@NullMarked
package org.crosspatch.core.partner;

import org.jspecify.annotations.NullMarked;
