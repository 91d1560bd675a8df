package org.crosspatch.core.identity;

/**
 * Whom speech is for on a channel: a {@link TalkgroupId} or a single unit, a {@link RadioId}. Later versions may add
 * kinds, so refuse one that you do not know.
 */
public interface Destination {
    int number();
}
