package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** The overs that are under way, each until its account has come and its figures are final. */
final class OpenOvers {
    /** How long an account may come after the speech has been dropped. */
    static final Duration ACCOUNT_TIMEOUT = Duration.ofSeconds(10);

    /** How long after its call's end an over is given up, whatever its meter says. */
    static final Duration METER_TIMEOUT = Duration.ofMinutes(10);

    private static final class Open {
        private final OpenCall call;
        private final Instant start;
        private final Live.Side side;
        private final Duration floorWait;
        private Live.Party talker;
        private @Nullable OverAccount account;
        private @Nullable Instant finished;

        Open(OpenCall call, Instant start, Live.Party talker, Live.Side side, Duration floorWait) {
            this.call = call;
            this.start = start;
            this.talker = talker;
            this.side = side;
            this.floorWait = floorWait;
        }

        boolean isDue(SpeechMeter meter, Instant now) {
            if (finished == null && (meter.isFinished() || account != null)) {
                finished = now;
            }
            return (account != null && meter.isFinished())
                    || (finished != null
                            && Duration.between(finished, now).abs().compareTo(ACCOUNT_TIMEOUT) >= 0)
                    || call.endedBefore(now.minus(METER_TIMEOUT));
        }

        void end(SpeechMeter.Figures figures) {
            Duration access = figures.accessTime();
            call.endOver(
                    start,
                    talker,
                    side,
                    new SpeechMeter.Figures(
                            figures.length(),
                            access == null ? null : access.plus(floorWait),
                            figures.delay(),
                            figures.frames(),
                            figures.lostFrames()),
                    account);
        }
    }

    private final Map<SpeechMeter, Open> byMeter = new LinkedHashMap<>();

    /** Gives an over that is known already its talker's name, and says whether it is known. */
    boolean rename(SpeechMeter meter, Live.Party talker) {
        Open open = byMeter.get(meter);
        if (open != null && !talker.id().isEmpty()) {
            open.talker = talker;
            open.call.addTalker(talker);
        }
        return open != null;
    }

    /** @param floorWait how long its talker waited for the gateway to grant the floor, before any speech came */
    void add(SpeechMeter meter, OpenCall call, Instant start, Live.Party talker, Live.Side side, Duration floorWait) {
        byMeter.put(meter, new Open(call, start, talker, side, floorWait));
        call.beginOver();
        call.addTalker(talker);
    }

    void settle(SpeechMeter meter, OverAccount account) {
        Open open = byMeter.get(meter);
        if (open != null) {
            open.account = account;
        }
    }

    /** Hands the overs that are done, or else all, to their calls. */
    void collect(Instant now, boolean all) {
        for (SpeechMeter meter : List.copyOf(byMeter.keySet())) {
            Open open = Objects.requireNonNull(byMeter.get(meter));
            if (all || open.isDue(meter, now)) {
                byMeter.remove(meter);
                open.end(meter.figures());
            }
        }
    }
}
