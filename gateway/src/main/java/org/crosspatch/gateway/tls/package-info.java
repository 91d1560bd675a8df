/** The gateway's certificates: read from PEM files, followed as they are replaced, and watched for their expiry. */
@NullMarked
package org.crosspatch.gateway.tls;

import org.jspecify.annotations.NullMarked;
