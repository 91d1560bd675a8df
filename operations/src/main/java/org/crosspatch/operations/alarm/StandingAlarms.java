package org.crosspatch.operations.alarm;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.operations.records.RecordIds;
import org.crosspatch.operations.status.Live.Acknowledgement;
import org.crosspatch.operations.status.Live.Alarm;

/** The alarms that stand, one for each subject. They are in memory alone, so no disk can hide one. Thread-safe. */
public final class StandingAlarms {
    public enum Change {
        RAISED,
        /** Its words or its severity have changed. */
        REWORDED,
        ACKNOWLEDGED,
        CLEARED
    }

    /** Is told each change in order, on the thread that makes it. It must not block. */
    public interface Listener {
        void onChange(Change change, Alarm alarm);
    }

    private static final Comparator<Alarm> MOST_URGENT_FIRST = Comparator.comparing(Alarm::severity)
            .thenComparing(alarm -> alarm.acknowledged() != null)
            .thenComparing(Alarm::id, Comparator.reverseOrder());

    private final Clock clock;
    private final RecordIds ids = new RecordIds();
    private final Map<String, Alarm> bySubject = new ConcurrentHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();

    public StandingAlarms(Clock clock) {
        this.clock = clock;
    }

    /** The listener is first told of each that stands already. */
    public synchronized void addListener(Listener listener) {
        listeners.add(listener);
        bySubject.values().stream()
                .sorted(Comparator.comparing(Alarm::id))
                .forEach(alarm -> listener.onChange(Change.RAISED, alarm));
    }

    public synchronized void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    /** An acknowledgement outlasts new words, but not a worse severity. */
    public synchronized void raise(String subject, Severity severity, String problem, String remedy) {
        Alarm before = bySubject.get(subject);
        if (before == null) {
            Instant now = clock.instant();
            put(Change.RAISED, new Alarm(ids.next(now), subject, severity, problem, remedy, now, null));
            return;
        }
        boolean worse = severity.compareTo(before.severity()) < 0;
        Alarm after = new Alarm(
                before.id(), subject, severity, problem, remedy, before.since(), worse ? null : before.acknowledged());
        if (!after.equals(before)) {
            put(Change.REWORDED, after);
        }
    }

    public void clear(String subject) {
        // Most calls find no alarm, and some come from the media loops, which should take no lock for that.
        if (bySubject.containsKey(subject)) {
            synchronized (this) {
                Alarm cleared = bySubject.remove(subject);
                if (cleared != null) {
                    tell(Change.CLEARED, cleared);
                }
            }
        }
    }

    /** The first acknowledgement is the one that stays. */
    public synchronized Alarm acknowledge(long id, String by) throws RefusedException {
        Alarm alarm = bySubject.values().stream()
                .filter(each -> each.id() == id)
                .findAny()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "That alarm no longer stands. If it has come back, acknowledge the new one."));
        if (alarm.acknowledged() != null) {
            return alarm;
        }
        Alarm after = new Alarm(
                id,
                alarm.subject(),
                alarm.severity(),
                alarm.problem(),
                alarm.remedy(),
                alarm.since(),
                new Acknowledgement(by, clock.instant()));
        put(Change.ACKNOWLEDGED, after);
        return after;
    }

    /** By severity; then those that nobody has acknowledged; then the newest. */
    public List<Alarm> list() {
        return bySubject.values().stream().sorted(MOST_URGENT_FIRST).toList();
    }

    private void put(Change change, Alarm alarm) {
        bySubject.put(alarm.subject(), alarm);
        tell(change, alarm);
    }

    private void tell(Change change, Alarm alarm) {
        listeners.forEach(listener -> listener.onChange(change, alarm));
    }
}
