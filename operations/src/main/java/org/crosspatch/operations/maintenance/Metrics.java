package org.crosspatch.operations.maintenance;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.history.OverCounts;
import org.crosspatch.operations.live.EngineControl;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.status.Live;

/** The metrics, read anew at each scrape. A label names a channel, a system, a part or a constant; never a group, a user or a call. */
final class Metrics implements AutoCloseable {
    private static final int MAX_SERIES = 20_000;

    private record Series(String name, Tags tags) {}

    private record Reading(boolean isCounter, String help, double value) {}

    private final EngineControl engine;
    private final LiveState live;
    private final OverCounts overs;
    private final LogMonitor monitor;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics garbageCollections = new JvmGcMetrics();
    private final Map<Series, Meter> meters = new HashMap<>();
    private final Map<Series, Reading> readings = new ConcurrentHashMap<>();

    Metrics(EngineControl engine, LiveState live, OverCounts overs, LogMonitor monitor) {
        this.engine = engine;
        this.live = live;
        this.overs = overs;
        this.monitor = monitor;
        Stream.of(
                        garbageCollections,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    synchronized String scrape() {
        readings.clear();
        Live.Snapshot state = live.snapshot();
        readGateway(state);
        readResources(state);
        readLoad();
        readOvers();
        state.channels().forEach(this::readChannel);
        state.systems().forEach(this::readSystem);
        readAlarms(state.alarms());
        monitor.eventCounts()
                .forEach((kind, count) -> put(
                        "group_events",
                        Tags.of("kind", word(kind)),
                        new Reading(true, "What has happened in groups", count)));
        monitor.countsFrom(0)
                .forEach((source, counts) -> counts.forEach((name, count) -> put(
                        name.replaceAll("\\W", "_"),
                        Tags.of("source", source),
                        new Reading(true, "Counted by a channel or a part of the gateway", count))));
        for (Series series : List.copyOf(meters.keySet())) {
            if (!readings.containsKey(series)) {
                registry.remove(Objects.requireNonNull(meters.remove(series)));
            }
        }
        readings.forEach((series, reading) -> meters.computeIfAbsent(series, same -> register(series, reading)));
        return registry.scrape();
    }

    @Override
    public void close() {
        garbageCollections.close();
        registry.close();
    }

    private void readGateway(Live.Snapshot state) {
        gauge("healthy", Tags.empty(), "Whether the control and media loops answer", live.isHealthy() ? 1 : 0);
        gauge(
                "alarms_standing",
                Tags.empty(),
                "Alarms that stand",
                state.alarms().size());
        gauge(
                "groups_configured",
                Tags.empty(),
                "Groups in the configuration",
                state.groups().size());

        gauge(
                "alerts_standing",
                Tags.empty(),
                "Emergency alerts that are not cancelled",
                state.groups().stream().mapToInt(group -> group.alerts().size()).sum());
        for (Live.Role role : EnumSet.complementOf(EnumSet.of(Live.Role.NO_CALL))) {
            gauge("calls_in_progress", Tags.of("role", word(role)), "Calls, by the gateway's part in them", (double)
                    state.groups().stream()
                            .filter(group -> group.role() == role)
                            .count());
        }
        for (Urgency urgency : EnumSet.complementOf(EnumSet.of(Urgency.NORMAL))) {
            gauge(
                    "groups_urgent",
                    Tags.of("urgency", word(urgency)),
                    "Groups in an emergency or imminent peril",
                    (double) state.groups().stream()
                            .filter(group -> group.urgency() == urgency)
                            .count());
        }
    }

    private void readResources(Live.Snapshot state) {
        gauge("sip_dialogs_open", Tags.empty(), "SIP calls and subscriptions", engine.liveDialogs());
        gauge(
                "sip_transactions_open",
                Tags.empty(),
                "SIP requests being served, awaited or remembered",
                engine.openTransactions());
        gauge(
                "legs_connected",
                Tags.empty(),
                "MCPTT users and servers in calls",
                state.groups().stream().mapToInt(group -> group.legs().size()).sum());
        gauge(
                "media_ports_open",
                Tags.empty(),
                "Ports of the media range that are bound",
                engine.media().openPorts());
    }

    private void readOvers() {
        overs.overs()
                .forEach((speech, count) -> put(
                        "overs",
                        Tags.of("result", word(speech)),
                        new Reading(true, "Overs, by what became of their speech", count)));
        overs.faults()
                .forEach((cause, count) -> put(
                        "over_faults",
                        Tags.of("cause", word(cause)),
                        new Reading(true, "Overs that lost speech by each kind of fault", count)));
        Configuration configuration = engine.configuration();
        Set<String> links = new HashSet<>();
        configuration.channels().forEach(channel -> links.add(channel.name()));
        configuration.core().systems().forEach(system -> links.add(system.name()));
        overs.deliveriesThrough(links)
                .forEach((delivery, count) -> put(
                        "over_deliveries",
                        Tags.of(
                                "result",
                                word(delivery.result()),
                                "cause",
                                delivery.cause() == null ? "none" : word(delivery.cause()),
                                "link",
                                delivery.link()),
                        new Reading(true, "Overs, once for each destination", count)));
    }

    private void readLoad() {
        engine.ask(Interworking::capacityUsed)
                .ifPresent(used ->
                        gauge("capacity_used_ratio", Tags.empty(), "New ordinary calls are refused from 1", used));
        Load load = engine.load();
        Map.of("media", load.media(), "control", load.control()).forEach((loop, effort) -> {
            Tags tags = Tags.of("loop", loop);
            gauge("loop_busy_ratio", tags, "The share of the last second spent working", effort.busy());
            gauge("loop_starved_ratio", tags, "The share spent waiting for a processor", effort.starved());
            gauge(
                    "loop_delay_seconds",
                    tags,
                    "How long a task typically waits",
                    effort.delay().toNanos() / 1e9);
        });
    }

    private void readAlarms(List<Live.Alarm> alarms) {
        for (Severity severity : Severity.values()) {
            List<Live.Alarm> standing = alarms.stream()
                    .filter(alarm -> alarm.severity() == severity)
                    .toList();
            Tags tags = Tags.of("severity", word(severity));
            gauge("alarms_by_severity", tags, "Alarms that stand", standing.size());
            gauge("alarms_unacknowledged", tags, "Alarms that stand and that nobody has acknowledged", (double)
                    standing.stream()
                            .filter(alarm -> alarm.acknowledged() == null)
                            .count());
        }
    }

    /** A system of which nothing is known has no series, as neither 0 nor 1 would be true. */
    private void readSystem(SystemStatus system) {
        Boolean reachable = system.reachable();
        if (reachable != null) {
            gauge(
                    "system_reachable",
                    Tags.of("system", system.name()),
                    "Whether an MCPTT system answers",
                    reachable ? 1 : 0);
        }
    }

    private void readChannel(Live.Channel channel) {
        Tags tags = Tags.of("channel", channel.name());
        gauge("channel_linked", tags, "Whether its link is up", channel.linked() ? 1 : 0);
        gauge("channel_keyed", tags, "Whether the gateway is transmitting on it", channel.keyed() ? 1 : 0);
        gauge("channel_out_of_service", tags, "Whether a technician has closed it", channel.outOfService() ? 1 : 0);
    }

    private void gauge(String name, Tags tags, String help, double value) {
        put(name, tags, new Reading(false, help, value));
    }

    private void put(String name, Tags tags, Reading reading) {
        if (readings.size() < MAX_SERIES) {
            readings.put(new Series("crosspatch_" + name, tags), reading);
        }
    }

    private Meter register(Series series, Reading first) {
        ToDoubleFunction<Map<Series, Reading>> value =
                latest -> latest.getOrDefault(series, first).value();
        return first.isCounter()
                ? FunctionCounter.builder(series.name(), readings, value)
                        .tags(series.tags())
                        .description(first.help())
                        .register(registry)
                : Gauge.builder(series.name(), readings, value)
                        .tags(series.tags())
                        .description(first.help())
                        .register(registry);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
