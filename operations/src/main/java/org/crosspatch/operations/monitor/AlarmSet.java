package org.crosspatch.operations.monitor;

import java.util.Map;
import java.util.Set;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;

/** The alarms of one periodic check, which finds them all anew each time. Not thread-safe. */
public final class AlarmSet {
    public record Fault(Severity severity, String problem, String remedy) {}

    private final Monitor monitor;
    private Set<String> raised = Set.of();

    public AlarmSet(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Raises an alarm for each subject, and clears those that the last check raised and this one does not. */
    public void update(Map<String, Fault> bySubject) {
        raised.stream().filter(subject -> !bySubject.containsKey(subject)).forEach(monitor::clearAlarm);
        bySubject.forEach(
                (subject, fault) -> monitor.raiseAlarm(subject, fault.severity(), fault.problem(), fault.remedy()));
        raised = Set.copyOf(bySubject.keySet());
    }
}
