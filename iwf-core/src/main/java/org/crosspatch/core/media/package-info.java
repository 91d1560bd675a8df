/** What the core asks of the media plane, and what it hears back. Speech itself never passes through here. */
@NullMarked
package org.crosspatch.core.media;

import org.jspecify.annotations.NullMarked;
