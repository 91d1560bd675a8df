/** The numbers of radios and talkgroups. */
@NullMarked
package org.crosspatch.core.identity;

import org.jspecify.annotations.NullMarked;
