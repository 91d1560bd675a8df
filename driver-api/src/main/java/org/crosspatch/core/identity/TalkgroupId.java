package org.crosspatch.core.identity;

/** A talkgroup's number on one channel. */
public record TalkgroupId(int number) implements Destination {
    /** The only talkgroup of a channel that has no numbers, such as an analog one. */
    public static final TalkgroupId NONE = new TalkgroupId(0);

    @Override
    public String toString() {
        return Integer.toString(number);
    }
}
