package org.crosspatch.trials.faults;

import java.time.Duration;
import java.util.List;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;

/** The radios or the MCPTT users of one group, in this process or in another. */
interface CallSide {
    /** Longer than the gateway's slowest time-out for a silent talker, with a margin for a busy machine. */
    Duration TIMEOUT = Duration.ofSeconds(15);

    /** Starts an over of a sound without pauses. */
    void talk(int seconds);

    /** The length of each over that it has heard to its end, in milliseconds. */
    List<Integer> heard();

    /** Whether the gateway has its transmitter on. MCPTT users have none. */
    boolean isKeyed();

    /** Whether speech has reached it in an over that has not ended. */
    boolean isHearing();

    default void awaitQuiet() {
        Wait.until("the transmitter is off and the floor is free", TIMEOUT, () -> !isKeyed() && !isHearing());
    }

    /** One over, which must arrive whole. */
    default void talkTo(CallSide listener) throws InterruptedException {
        int before = listener.heard().size();
        talk(1);
        Wait.until(
                "an over arrives whole",
                TIMEOUT,
                () -> listener.heard().stream()
                                .skip(before)
                                .mapToInt(millis -> millis)
                                .sum()
                        >= 900);
        listener.awaitQuiet();
        pause();
    }

    default void converseWith(CallSide other) throws InterruptedException {
        talkTo(other);
        other.talkTo(this);
    }

    /** As people do between overs. An analog channel ignores its receiver for a moment after it has transmitted. */
    static void pause() throws InterruptedException {
        Thread.sleep(700);
    }

    static Wav sound(int seconds) {
        return Sounds.unbroken(seconds);
    }
}
