package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.operations.status.Live;

/** The overs that are under way, each until its meter says that it has finished. */
final class OpenOvers {
    /** @param floorWait how long its talker waited for the gateway to grant the floor, before any speech came */
    private record Open(OpenCall call, Instant start, Live.Party talker, Live.Side side, Duration floorWait) {}

    private final Map<SpeechMeter, Open> byMeter = new LinkedHashMap<>();

    /** Gives an over that is known already its talker's name, and says whether it is known. */
    boolean rename(SpeechMeter meter, Live.Party talker) {
        Open open = byMeter.get(meter);
        if (open != null && !talker.id().isEmpty()) {
            byMeter.put(meter, new Open(open.call(), open.start(), talker, open.side(), open.floorWait()));
            open.call().addTalker(talker);
        }
        return open != null;
    }

    void add(SpeechMeter meter, OpenCall call, Instant start, Live.Party talker, Live.Side side, Duration floorWait) {
        byMeter.put(meter, new Open(call, start, talker, side, floorWait));
        call.beginOver();
        call.addTalker(talker);
    }

    /** Hands the overs that have finished, or else all, to their calls. */
    void collect(boolean all) {
        for (SpeechMeter meter : List.copyOf(byMeter.keySet())) {
            if (all || meter.isFinished()) {
                Open open = Objects.requireNonNull(byMeter.remove(meter));
                SpeechMeter.Figures figures = meter.figures();
                Duration access = figures.accessTime();
                open.call()
                        .endOver(new CallHistory.Over(
                                open.start(),
                                figures.length(),
                                open.talker(),
                                open.side(),
                                access == null ? null : access.plus(open.floorWait()),
                                figures.delay(),
                                figures.frames(),
                                figures.lostFrames()));
            }
        }
    }
}
