package org.crosspatch.gateway.calls;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;

/** An over by a P25 radio on the fire talkgroup, which has begun. */
record RadioTalk(List<byte[]> frames, CompletableFuture<Void> unkeyed) {
    /** P25 sends speech in logical data units of so many frames. */
    private static final int LDU_FRAMES = 9;

    /** The speech is cut to whole units, so that the station adds no silence to it. */
    static RadioTalk start(FarEnd station, RadioId radio, boolean emergency, Wav speech) {
        List<byte[]> frames = ChannelFarEnd.encode(
                Codec.IMBE, speech.resampled(Codec.IMBE.sampleRate()).samples());
        List<byte[]> wholeUnits = frames.subList(0, frames.size() - frames.size() % LDU_FRAMES);
        return new RadioTalk(wholeUnits, station.talk(CallTest.TALKGROUP, radio, emergency, wholeUnits));
    }

    void await() {
        Wait.until("the radio has let go", unkeyed::isDone);
        unkeyed.join();
    }
}
