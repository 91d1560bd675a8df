/** What a technician does with one channel: watch it, listen to it, and send it sounds. */
@NullMarked
package org.crosspatch.media.bench;

import org.jspecify.annotations.NullMarked;
