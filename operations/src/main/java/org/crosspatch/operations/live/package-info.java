/** The live state of groups and channels, and the tools for testing a channel. */
@NullMarked
package org.crosspatch.operations.live;

import org.jspecify.annotations.NullMarked;
