/** What the Security and Keys pages stand on. */
@NullMarked
package org.crosspatch.gateway.security;

import org.jspecify.annotations.NullMarked;
