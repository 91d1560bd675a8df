/** What the gateway tells systemd and the machine's console. */
@NullMarked
package org.crosspatch.gateway.systemd;

import org.jspecify.annotations.NullMarked;
