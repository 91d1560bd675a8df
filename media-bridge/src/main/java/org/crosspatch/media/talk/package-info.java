/** The talk path: it holds, transcodes and paces bursts. It has no socket and no thread; {@code TalkPath} builds its stages. */
@NullMarked
package org.crosspatch.media.talk;

import org.jspecify.annotations.NullMarked;
