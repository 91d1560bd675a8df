/** Certificates and private keys, in the files that the configuration names. */
@NullMarked
package org.crosspatch.config.tls;

import org.jspecify.annotations.NullMarked;
