/** Where a peer is on the network, and who it proved to be. */
@NullMarked
package org.crosspatch.core.network;

import org.jspecify.annotations.NullMarked;
