/** Calls, subscriptions and single requests between the core and its peers. Their state lives on the endpoint's thread. */
@NullMarked
package org.crosspatch.sip.session;

import org.jspecify.annotations.NullMarked;
