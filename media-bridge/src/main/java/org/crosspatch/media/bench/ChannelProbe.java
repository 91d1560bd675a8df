package org.crosspatch.media.bench;

import org.crosspatch.core.time.Loop;

/** One channel's two directions, and the time left of its parrot mode, for any thread to watch. It outlives a reopening of the channel. */
public record ChannelProbe(SpeechProbe received, SpeechProbe sent, Countdown parrot) {
    public static ChannelProbe on(Loop loop) {
        return new ChannelProbe(new SpeechProbe(loop), new SpeechProbe(loop), new Countdown(loop));
    }

    public boolean isQuiet() {
        return !received.isActive() && !sent.isActive();
    }
}
