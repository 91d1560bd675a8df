package org.crosspatch.toolkit.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.jspecify.annotations.Nullable;

/** The reasons why one thing does not work. It reports the oldest, and reports again only when that changes. */
public final class StandingFaults {
    private record Fault(String problem, String remedy) {}

    private final BiConsumer<String, String> down;
    private final Runnable up;
    private final Map<Object, Fault> bySource = new LinkedHashMap<>();
    private @Nullable Fault reported;

    private StandingFaults(BiConsumer<String, String> down, Runnable up) {
        this.down = down;
        this.up = up;
    }

    public static StandingFaults of(ChannelHost host, TalkgroupId talkgroup) {
        return new StandingFaults(
                (problem, remedy) -> host.talkgroupDown(talkgroup, problem, remedy), () -> host.talkgroupUp(talkgroup));
    }

    public static StandingFaults of(Transmission.Listener over) {
        return new StandingFaults(over::impaired, over::restored);
    }

    /** Sets the one fault that a source, such as a peer, can have. */
    public void set(Object source, String problem, String remedy) {
        bySource.put(source, new Fault(problem, remedy));
        report();
    }

    public void clear(Object source) {
        if (bySource.remove(source) != null) {
            report();
        }
    }

    public boolean has(Object source) {
        return bySource.containsKey(source);
    }

    private void report() {
        Fault oldest = bySource.values().stream().findFirst().orElse(null);
        if (Objects.equals(oldest, reported)) {
            return;
        }
        reported = oldest;
        if (oldest == null) {
            up.run();
        } else {
            down.accept(oldest.problem(), oldest.remedy());
        }
    }
}
