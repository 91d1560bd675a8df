/** Certificates and keys as a technician manages them, and the alarms about certificates. */
@NullMarked
package org.crosspatch.operations.security;

import org.jspecify.annotations.NullMarked;
