package org.crosspatch.toolkit.link;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/**
 * Repeats an unkey that nothing confirms, for about 25 s. No repeat is sent while the peer is talking, as some peers
 * answer one by ending their own over; it waits until they have finished.
 */
public final class UnkeyRepeater {
    /** These follow a link's own quick repeats, and are for a burst of loss or a peer that was frozen. */
    private static final List<Duration> LATE_PAUSES =
            Stream.of(600, 1000, 2000, 4000, 8000, 8000).map(Duration::ofMillis).toList();

    /** Long enough to hear a peer that is in the middle of an over. */
    private static final Duration LISTEN_FIRST = Duration.ofMillis(200);

    private final Timer timer;
    private final List<Duration> afterOver;
    private final List<Duration> afterLinkUp =
            Stream.concat(Stream.of(LISTEN_FIRST), LATE_PAUSES.stream()).toList();
    private final BooleanSupplier peerIsTalking;
    private final Runnable unkey;

    /** @param quickPauses the pause before each of the repeats that the link's protocol asks for */
    public UnkeyRepeater(Loop loop, List<Duration> quickPauses, BooleanSupplier peerIsTalking, Runnable unkey) {
        this.timer = new Timer(loop);
        this.afterOver =
                Stream.concat(quickPauses.stream(), LATE_PAUSES.stream()).toList();
        this.peerIsTalking = peerIsTalking;
        this.unkey = unkey;
    }

    /** The first unkey of an over has just been sent. */
    public void repeat() {
        schedule(afterOver, 0);
    }

    /** The link has come up, and a gateway that died or was cut off may have left the far end keyed. */
    public void linkUp() {
        schedule(afterLinkUp, 0);
    }

    /** A new over begins, which a repeat would cut off. */
    public void stop() {
        timer.stop();
    }

    /** The link closes and no timer will run again, so this many repeats go at once if any are outstanding. */
    public void finish(int repeats) {
        if (timer.isRunning() && !peerIsTalking.getAsBoolean()) {
            IntStream.range(0, repeats).forEach(repeat -> unkey.run());
        }
        timer.stop();
    }

    private void schedule(List<Duration> pauses, int index) {
        if (index < pauses.size()) {
            timer.start(pauses.get(index), new Repeat(pauses, index));
        }
    }

    private final class Repeat implements Runnable {
        private final List<Duration> pauses;
        private final int index;

        Repeat(List<Duration> pauses, int index) {
            this.pauses = pauses;
            this.index = index;
        }

        @Override
        public void run() {
            if (peerIsTalking.getAsBoolean()) {
                timer.start(LISTEN_FIRST, this);
            } else {
                schedule(pauses, index + 1);
                unkey.run();
            }
        }
    }
}
