/** A stand-in for the gateway, for testing a driver on a virtual clock with no sockets. */
@NullMarked
package org.crosspatch.testing.driver;

import org.jspecify.annotations.NullMarked;
