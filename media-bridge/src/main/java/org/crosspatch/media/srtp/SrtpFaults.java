package org.crosspatch.media.srtp;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;

/** Counts what protected legs refuse, and keeps an alarm up for each kind until it has stopped. Any thread may report. */
final class SrtpFaults {
    private static final Duration REVIEW = Duration.ofSeconds(2);
    private static final Duration QUIET = Duration.ofMinutes(10);
    /** A missing key stays missing between calls. But a temporary group may never come back. */
    private static final Duration QUIET_WITHOUT_KEY = Duration.ofDays(1);

    private static final int MAX_ALARMS = 200;

    private record Alarm(SrtpFault fault, String about) {
        String fill(String text) {
            return text.replace("%s", about);
        }
    }

    private final Loop loop;
    private final Monitor monitor;
    private final MediaKeys keys;
    private final Map<SrtpFault, Counter> counters = new EnumMap<>(SrtpFault.class);
    /** When each was last reported. */
    private final Map<Alarm, Long> standing = new HashMap<>();

    SrtpFaults(Loop loop, Monitor monitor, String source, MediaKeys keys) {
        this.loop = loop;
        this.monitor = monitor;
        this.keys = keys;
        for (SrtpFault fault : SrtpFault.values()) {
            counters.put(fault, monitor.counter(fault.counter, source));
        }
    }

    /** @param about a system's name, or for {@link SrtpFault#NO_GROUP_KEY} the group */
    synchronized void report(SrtpFault fault, Object about) {
        Alarm alarm = new Alarm(fault, about.toString());
        if (standing.isEmpty()) {
            loop.execute(() -> loop.schedule(REVIEW, this::review));
        }
        boolean hasRoom = standing.size() < MAX_ALARMS || standing.containsKey(alarm);
        if (hasRoom && standing.put(alarm, loop.nanoTime()) == null) {
            monitor.raiseAlarm(alarm.fill(fault.subject), fault.severity(), alarm.fill(fault.problem), fault.remedy);
        }
        Objects.requireNonNull(counters.get(fault)).increment();
    }

    private synchronized void review() {
        for (Map.Entry<Alarm, Long> entry : List.copyOf(standing.entrySet())) {
            Alarm alarm = entry.getKey();
            if (isOver(alarm, Duration.ofNanos(loop.nanoTime() - entry.getValue()))) {
                standing.remove(alarm);
                monitor.clearAlarm(alarm.fill(alarm.fault().subject));
            }
        }
        if (!standing.isEmpty()) {
            loop.schedule(REVIEW, this::review);
        }
    }

    private boolean isOver(Alarm alarm, Duration quiet) {
        if (alarm.fault() == SrtpFault.NO_GROUP_KEY) {
            GroupId group = GroupId.of(alarm.about());
            return keys.forTalker(group, group.uri()).isPresent() || quiet.compareTo(QUIET_WITHOUT_KEY) > 0;
        }
        return (alarm.fault() == SrtpFault.NO_SYSTEM_KEY
                        && keys.forSystem(alarm.about()).isPresent())
                || quiet.compareTo(QUIET) > 0;
    }
}
