package org.crosspatch.operations.monitor;

import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.status.Counter;
import org.crosspatch.operations.alarm.StandingAlarms;
import org.crosspatch.operations.log.JournalLayout;
import org.crosspatch.operations.log.RecentItems;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Logs events, logs alarms when they change, and keeps the alarms and counters for whoever asks. */
public final class LogMonitor implements Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(LogMonitor.class);

    private static final int RECENT = 100;

    private record CounterName(String name, String source) {}

    private final Consumer<GroupEvent> listener;
    private final CallTrace trace;
    private final StandingAlarms alarms = new StandingAlarms(Clock.systemUTC());
    private final List<Consumer<EmergencyReport>> emergencyListeners = new CopyOnWriteArrayList<>();
    private final Map<CounterName, LongAdder> counters = new ConcurrentHashMap<>();
    private final Map<GroupEvent.Kind, LongAdder> eventCounts = new EnumMap<>(GroupEvent.Kind.class);
    private final RecentItems<Live.Event> events = new RecentItems<>(RECENT);
    private final RecentItems<Live.Notice> notices = new RecentItems<>(RECENT);
    private final UncarriedKeyUps uncarried = new UncarriedKeyUps();
    private volatile @Nullable GroupEvent lastRefusal;

    /** @param listener is told each event too, on the thread that reports it, and must not block */
    public LogMonitor(Consumer<GroupEvent> listener) {
        this(listener, CallTrace.NONE);
    }

    public LogMonitor(Consumer<GroupEvent> listener, CallTrace trace) {
        this.listener = listener;
        this.trace = trace;
        alarms.addListener(LogMonitor::log);
        for (GroupEvent.Kind kind : GroupEvent.Kind.values()) {
            eventCounts.put(kind, new LongAdder());
        }
    }

    @Override
    public void record(GroupEvent event) {
        String group = event.group() == null ? "" : event.group() + ": ";
        Refusal refusal = event.refusal();
        LOG.info("{}{}{}", group, event.sentence(), refusal == null ? "" : detail(refusal, event.sentence()));
        events.add(new Live.Event(Instant.now(), event.kind(), Objects.toString(event.group(), ""), event.sentence()));
        Objects.requireNonNull(eventCounts.get(event.kind())).increment();
        if (refusal != null) {
            lastRefusal = event;
        }
        try {
            listener.accept(event);
        } catch (RuntimeException e) {
            LOG.error("A listener for events failed", e);
        }
    }

    @Override
    public void raiseAlarm(String subject, String problem, String remedy) {
        raiseAlarm(subject, Severity.MAJOR, problem, remedy);
    }

    @Override
    public void raiseAlarm(String subject, Severity severity, String problem, String remedy) {
        alarms.raise(subject, severity, problem, remedy);
    }

    @Override
    public void clearAlarm(String subject) {
        alarms.clear(subject);
    }

    @Override
    public void emergency(EmergencyReport report) {
        emergencyListeners.forEach(each -> each.accept(report));
    }

    /** The listener is called on the control loop, and must not block. */
    public void onEmergency(Consumer<EmergencyReport> each) {
        emergencyListeners.add(each);
    }

    @Override
    public Counter counter(String name, String source) {
        return counters.computeIfAbsent(new CounterName(name, source), key -> new LongAdder())::increment;
    }

    @Override
    public void notice(String channel, String sentence) {
        notices.add(new Live.Notice(Instant.now(), channel, sentence));
    }

    @Override
    public CallTrace trace() {
        return trace;
    }

    public StandingAlarms standingAlarms() {
        return alarms;
    }

    /** Newest first, as are the events. */
    public List<Live.Notice> notices() {
        return notices.newestFirst();
    }

    public List<Live.Event> events() {
        return events.newestFirst();
    }

    @Override
    public void keyUpNotCarried(String channel, Destination destination, @Nullable RadioId radio, Loss why) {
        if (uncarried.add(Instant.now(), channel, destination, radio, why)) {
            LOG.info("A key-up on channel {} is not carried. {}", channel, why);
        }
    }

    public List<UncarriedKeyUps.Entry> uncarriedKeyUps() {
        return uncarried.list();
    }

    public Optional<GroupEvent> lastRefusal() {
        return Optional.ofNullable(lastRefusal);
    }

    public Map<GroupEvent.Kind, Long> eventCounts() {
        return eventCounts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, count -> count.getValue().sum()));
    }

    /** Drops the counters of a channel that is gone. */
    public void forgetCounters(String source) {
        counters.keySet().removeIf(key -> key.source().equals(source));
    }

    /** The alarms that stand, by subject. */
    public SortedMap<String, Live.Alarm> alarms() {
        SortedMap<String, Live.Alarm> bySubject = new TreeMap<>();
        alarms.list().forEach(alarm -> bySubject.put(alarm.subject(), alarm));
        return bySubject;
    }

    public long count(String name, String source) {
        LongAdder counter = counters.get(new CounterName(name, source));
        return counter == null ? 0 : counter.sum();
    }

    /** The counters above zero, by source and then by name. */
    public SortedMap<String, SortedMap<String, Long>> counts() {
        return countsFrom(1);
    }

    /** The counters that have reached a number, by source and then by name. */
    public SortedMap<String, SortedMap<String, Long>> countsFrom(long least) {
        SortedMap<String, SortedMap<String, Long>> counts = new TreeMap<>();
        counters.forEach((key, counter) -> {
            if (counter.sum() >= least) {
                counts.computeIfAbsent(key.source(), source -> new TreeMap<>()).put(key.name(), counter.sum());
            }
        });
        return counts;
    }

    public void logCounts() {
        counts().forEach((source, counts) -> LOG.info("Counters of {}: {}", source, counts));
    }

    private static void log(StandingAlarms.Change change, Live.Alarm alarm) {
        switch (change) {
            case RAISED, REWORDED -> {
                LoggingEventBuilder entry = switch (alarm.severity()) {
                    case CRITICAL -> LOG.atError().addMarker(JournalLayout.CRITICAL);
                    case MAJOR -> LOG.atError();
                    case MINOR, WARNING -> LOG.atWarn();
                };
                entry.log(
                        "ALARM {}: {} {} ({})",
                        alarm.subject(),
                        alarm.problem(),
                        alarm.remedy(),
                        ValueTypes.spell(alarm.severity()));
            }
            case ACKNOWLEDGED -> LOG.info("Alarm acknowledged: {}", alarm.subject());
            case CLEARED -> LOG.info("Alarm cleared: {}", alarm.subject());
        }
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
