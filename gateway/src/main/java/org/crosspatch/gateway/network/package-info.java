/** The client of the appliance image's network helper. */
@NullMarked
package org.crosspatch.gateway.network;

import org.jspecify.annotations.NullMarked;
