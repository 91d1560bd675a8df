package org.crosspatch.media.bench;

import org.crosspatch.core.time.Loop;

/** One channel's two directions, for any thread to watch. It outlives a reopening of the channel. */
public record ChannelProbe(SpeechProbe received, SpeechProbe sent) {
    public static ChannelProbe on(Loop loop) {
        return new ChannelProbe(new SpeechProbe(loop), new SpeechProbe(loop));
    }

    public boolean isQuiet() {
        return !received.isActive() && !sent.isActive();
    }
}
