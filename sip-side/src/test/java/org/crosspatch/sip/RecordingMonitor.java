package org.crosspatch.sip;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;

/** A monitor that tests can read. */
public final class RecordingMonitor implements Monitor {
    public final Map<String, String> alarms = new ConcurrentHashMap<>();

    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    public int count(String name) {
        return counts.getOrDefault(name, 0);
    }

    @Override
    public void record(GroupEvent event) {
        throw new AssertionError("Only the core records group events");
    }

    @Override
    public void raiseAlarm(String subject, String problem, String remedy) {
        alarms.put(subject, problem + " " + remedy);
    }

    @Override
    public void clearAlarm(String subject) {
        alarms.remove(subject);
    }

    @Override
    public Counter counter(String name, String source) {
        return () -> counts.merge(name, 1, Integer::sum);
    }
}
