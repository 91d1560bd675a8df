package org.crosspatch.gateway.log;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.status.GroupEvent;
import org.crosspatch.core.status.Monitor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs events, logs alarms when they change, and keeps the alarms and counters for whoever asks. */
public final class LogMonitor implements Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(LogMonitor.class);

    public record Alarm(String problem, String remedy) {}

    private record CounterName(String name, String source) {}

    private final Consumer<GroupEvent> listener;
    private final Map<String, Alarm> alarms = new ConcurrentHashMap<>();
    private final Map<CounterName, LongAdder> counters = new ConcurrentHashMap<>();

    /** @param listener is told each event too, on the thread that reports it, and must not block */
    public LogMonitor(Consumer<GroupEvent> listener) {
        this.listener = listener;
    }

    @Override
    public void record(GroupEvent event) {
        String group = event.group() == null ? "" : event.group() + ": ";
        Refusal refusal = event.refusal();
        LOG.info("{}{}{}", group, event.sentence(), refusal == null ? "" : detail(refusal, event.sentence()));
        try {
            listener.accept(event);
        } catch (RuntimeException e) {
            LOG.error("A listener for events failed", e);
        }
    }

    @Override
    public void raiseAlarm(String subject, String problem, String remedy) {
        Alarm alarm = new Alarm(problem, remedy);
        if (!alarm.equals(alarms.put(subject, alarm))) {
            LOG.warn("ALARM {}: {} {}", subject, problem, remedy);
        }
    }

    @Override
    public void clearAlarm(String subject) {
        if (alarms.remove(subject) != null) {
            LOG.info("Alarm cleared: {}", subject);
        }
    }

    @Override
    public Counter counter(String name, String source) {
        return counters.computeIfAbsent(new CounterName(name, source), key -> new LongAdder())::increment;
    }

    /** The alarms that stand, by subject. */
    public SortedMap<String, Alarm> alarms() {
        return new TreeMap<>(alarms);
    }

    public long count(String name, String source) {
        LongAdder counter = counters.get(new CounterName(name, source));
        return counter == null ? 0 : counter.sum();
    }

    /** The counters above zero, by source and then by name. */
    public SortedMap<String, SortedMap<String, Long>> counts() {
        SortedMap<String, SortedMap<String, Long>> counts = new TreeMap<>();
        counters.forEach((key, counter) -> {
            if (counter.sum() > 0) {
                counts.computeIfAbsent(key.source(), source -> new TreeMap<>()).put(key.name(), counter.sum());
            }
        });
        return counts;
    }

    public void logCounts() {
        counts().forEach((source, counts) -> LOG.info("Counters of {}: {}", source, counts));
    }

    /** What the sentence does not say already. */
    private static String detail(Refusal refusal, String sentence) {
        if (!sentence.contains(refusal.explanation())) {
            return " " + refusal;
        }
        Warning warning = refusal.warning();
        return sentence.contains(refusal.clause())
                ? ""
                : " (" + refusal.status() + (warning == null ? "" : ", warning " + warning.code()) + ", "
                        + refusal.clause() + ")";
    }
}
