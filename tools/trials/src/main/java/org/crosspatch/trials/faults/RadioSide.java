package org.crosspatch.trials.faults;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.radio.FarEnd;

/** The radios behind one far end. */
record RadioSide(FarEnd far, TalkgroupId talkgroup) implements CallSide {
    static final RadioId RADIO = new RadioId(4321);

    CompletableFuture<Void> talk(Wav speech, boolean emergency) {
        return far.talk(talkgroup, RADIO, emergency, speech.resampled(8000).samples());
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The listener judges it.
    public void talk(int seconds) {
        talk(CallSide.sound(seconds), false);
    }

    @Override
    public List<Integer> heard() {
        return far.heard().stream()
                .map(over -> over.frames().size() * over.codec().frameMillis())
                .toList();
    }

    @Override
    public boolean isKeyed() {
        return far.isKeyed();
    }

    @Override
    public boolean isHearing() {
        return isKeyed();
    }
}
